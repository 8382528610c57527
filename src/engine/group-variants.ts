import { type Group, includedGroups } from '../declaration/model/groups.js';
import type { InputModel } from '../declaration/model/value-model.js';
import { groupsNamedIn } from '../declaration/read/reachable.js';
import type { RootFunction } from './mode/mode.js';
import type { ClassLinker } from './plan/class-linker.js';

/** The groups that run when these are switched on, each once. */
function expanded(groups: readonly Group[]): readonly Group[] {
  return groups.length === 0 ? groups : [...new Set(includedGroups(groups))];
}

/**
 * What is built for one input, by the groups that are on. Groups may come from a client and what is built is kept for
 * good, so a group that no declaration names is left out.
 */
export class GroupVariants<Built> {
  readonly #variants = new Map<string, Built>();
  #plain: Built | undefined;
  #named: ReadonlySet<Group> | undefined;

  constructor(
    private readonly linker: ClassLinker,
    private readonly input: InputModel,
    private readonly build: (groups: readonly Group[]) => Built,
  ) {}

  isNamed(group: Group): boolean {
    return this.linker.isNamed(group, (this.#named ??= groupsNamedIn(this.input)));
  }

  for(wanted: readonly Group[]): Built {
    return this.forNamed(expanded(wanted).filter((group) => this.isNamed(group)));
  }

  /** For groups that are expanded and named. */
  forNamed(groups: readonly Group[]): Built {
    if (groups.length === 0) return (this.#plain ??= this.build(groups));
    const key = this.linker.groupsKey(groups);
    if (!this.#variants.has(key)) this.#variants.set(key, this.build(groups));
    return this.#variants.get(key) as Built;
  }
}

/** A subclass that is met for the first time may have rules in a group that was left out. The check then starts again. */
export function checkFor(variants: GroupVariants<RootFunction>, wanted: readonly Group[]): RootFunction {
  if (wanted.length === 0) return variants.forNamed(wanted);
  const named: Group[] = [];
  const leftOut: Group[] = [];
  for (const group of expanded(wanted)) (variants.isNamed(group) ? named : leftOut).push(group);
  const check = variants.forNamed(named);
  if (leftOut.length === 0) return check;
  return (raw, state, part) => {
    const checkpoint = state.checkpoint();
    const value = check(raw, state, part);
    if (!leftOut.some((group) => variants.isNamed(group))) return value;
    state.rewind(checkpoint);
    return checkFor(variants, wanted)(raw, state, part);
  };
}
