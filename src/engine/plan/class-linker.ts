import type { Class } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import { groupsNamedBy } from '../../declaration/read/reachable.js';
import { modelOf, nestedModel } from '../../declaration/read/read-class.js';
import type { ClassInMode, Linker, Mode } from '../mode/mode.js';
import type { ClassFunction, ClassFunctionRef } from '../runtime/validation-state.js';

export type BuildClass = (given: ClassInMode) => ClassFunction;

/** Keeps one function for each class and mode. */
export class ClassLinker implements Linker {
  readonly modelOf = modelOf;
  readonly #refs = new WeakMap<Class, Map<string, ClassFunctionRef>>();
  readonly #built = new WeakSet<ClassFunction>();
  readonly #groupNumbers = new Map<Group, number>();
  readonly #subclasses = new WeakSet<Class>();
  readonly #subclassGroups = new Set<Group>();

  constructor(
    readonly maxDepth: number,
    /** Called for a subclass that turns up at run time, which no earlier check can have seen. */
    private readonly checkSubclass: (subclass: Class) => void,
    private readonly buildClass: BuildClass,
  ) {}

  /** The same text for the same groups, in any order. */
  groupsKey(groups: Iterable<Group>): string {
    const numbers = [...groups].map((group) => {
      if (!this.#groupNumbers.has(group)) this.#groupNumbers.set(group, this.#groupNumbers.size);
      return this.#groupNumbers.get(group) as number;
    });
    return numbers.sort((first, second) => first - second).join();
  }

  // A group's name may come from the client. Functions are cached by their groups for good, so names with no rules are left out.
  matters(group: Group, declared: ReadonlySet<Group>): boolean {
    return typeof group !== 'string' || this.isNamed(group, declared);
  }

  /** Whether the group is among `declared`, or is named by a subclass that has been met. */
  isNamed(group: Group, declared: ReadonlySet<Group>): boolean {
    return declared.has(group) || this.#subclassGroups.has(group);
  }

  #meet(subclass: Class): void {
    if (this.#subclasses.has(subclass)) return;
    this.checkSubclass(subclass);
    this.#subclasses.add(subclass);
    for (const group of groupsNamedBy([subclass])) this.#subclassGroups.add(group);
  }

  #keyOf(mode: Mode): string {
    const {
      source,
      groups,
      openGroups = [],
      unknownProperties,
      tag,
      isStage,
      isOnInput,
      isForm,
      partiality,
      hasPart,
    } = mode;
    const binding =
      source === 'instance' ? String(isOnInput) : `${source} ${Boolean(isForm)} ${unknownProperties} ${tag ?? ''}`;
    const keys = [groups.active, groups.done, groups.awaited, openGroups].map((each) => this.groupsKey(each));
    return `${keys.join('/')}/${Boolean(isStage)}/${Boolean(hasPart)}/${partiality?.key}/${binding}`;
  }

  link(target: Class, mode: Mode): ClassFunctionRef {
    const refs = this.#refs.get(target) ?? new Map<string, ClassFunctionRef>();
    this.#refs.set(target, refs);
    const key = this.#keyOf(mode);
    const found = refs.get(key);
    if (found) return found;

    const build = (): ClassFunction => {
      const model = nestedModel({ target, partiality: mode.partiality });
      ref.call = this.buildClass({ model, mode, linker: this });
      this.#built.add(ref.call);
      return ref.call;
    };
    const ref: ClassFunctionRef = {
      target,
      call: (...args) => build()(...args),
      forSubclass: (subclass) => {
        this.#meet(subclass);
        return this.link(subclass, mode);
      },
    };
    refs.set(key, ref);
    // Most functions for instances are never called, so those wait for their first call.
    if (mode.source !== 'instance') build();
    return ref;
  }

  builtFunction(ref: ClassFunctionRef): ClassFunction | undefined {
    return this.#built.has(ref.call) ? ref.call : undefined;
  }
}
