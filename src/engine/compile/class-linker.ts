import type { Class } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import { groupsWithRules } from '../../declaration/read/reachable.js';
import { modelOf } from '../../declaration/read/read-class.js';
import type { Link } from '../runtime/check-instance.js';
import type { ClassFunction } from '../runtime/validation-state.js';
import { generateClassFunction } from './class-function.js';
import type { Linker, Mode } from './scope.js';

/** Keeps one function for each class and mode. */
export class ClassLinker implements Linker {
  readonly #links = new WeakMap<Class, Map<string, Link>>();
  readonly #built = new WeakSet<ClassFunction>();
  readonly #groupNumbers = new Map<Group, number>();
  readonly #subclasses = new WeakSet<Class>();
  readonly #subclassGroups = new Set<Group>();

  constructor(
    readonly maxDepth: number,
    /** Called for a subclass that turns up at run time, which no earlier check can have seen. */
    private readonly verify: (subclass: Class) => void,
  ) {}

  /** The same text for the same groups, in any order. */
  groupsKey(groups: Iterable<Group>): string {
    const numbers = [...groups].map((group) => {
      if (!this.#groupNumbers.has(group)) this.#groupNumbers.set(group, this.#groupNumbers.size);
      return this.#groupNumbers.get(group) as number;
    });
    return numbers.sort((first, second) => first - second).join();
  }

  // A name may come from the client, and each new one would cost functions that are kept for good.
  matters(group: Group, declared: ReadonlySet<Group>): boolean {
    return typeof group !== 'string' || declared.has(group) || this.#subclassGroups.has(group);
  }

  #meet(subclass: Class): void {
    if (this.#subclasses.has(subclass)) return;
    this.verify(subclass);
    this.#subclasses.add(subclass);
    for (const group of groupsWithRules([subclass])) this.#subclassGroups.add(group);
  }

  #keyOf({ source, groups, unknownProperties, tag, isStage }: Mode): string {
    const binding = source === 'instance' ? '' : `${source} ${unknownProperties} ${tag ?? ''}`;
    return `${this.groupsKey(groups.active)}/${this.groupsKey(groups.done)}/${Boolean(isStage)}/${binding}`;
  }

  link(target: Class, mode: Mode): Link {
    const links = this.#links.get(target) ?? new Map<string, Link>();
    this.#links.set(target, links);
    const key = this.#keyOf(mode);
    const found = links.get(key);
    if (found) return found;

    const build = (): ClassFunction => {
      link.call = generateClassFunction(modelOf(target), mode, this);
      this.#built.add(link.call);
      return link.call;
    };
    const link: Link = {
      target,
      call: (input, run, depth) => build()(input, run, depth),
      forSubclass: (subclass) => {
        this.#meet(subclass);
        return this.link(subclass, mode);
      },
    };
    links.set(key, link);
    // Most functions for instances are never called, so those wait for their first call.
    if (mode.source !== 'instance') build();
    return link;
  }

  builtFunction(link: Link): ClassFunction | undefined {
    return this.#built.has(link.call) ? link.call : undefined;
  }
}
