import { type Group, includedGroups } from '../declaration/model/groups.js';
import type { InputModel } from '../declaration/model/value-model.js';
import { groupsNamedIn } from '../declaration/read/reachable.js';
import type { ClassLinker } from './compile/class-linker.js';
import type { RootFunction } from './compile/root-function.js';

/**
 * What is generated for one input, by the groups that are on. Groups may come from a client and what is generated is
 * kept for good, so a group that no declaration names is left out.
 */
export class GroupVariants<Generated> {
  readonly #variants = new Map<string, Generated>();
  #plain: Generated | undefined;
  #named: ReadonlySet<Group> | undefined;

  constructor(
    private readonly linker: ClassLinker,
    private readonly input: InputModel,
    private readonly generate: (groups: readonly Group[]) => Generated,
  ) {}

  named(groups: readonly Group[]): Group[] {
    const isNamed = (group: Group): boolean => this.linker.isNamed(group, (this.#named ??= groupsNamedIn(this.input)));
    return [...new Set(includedGroups(groups))].filter(isNamed);
  }

  for(wanted: readonly Group[]): Generated {
    const groups = wanted.length === 0 ? wanted : this.named(wanted);
    if (groups.length === 0) return (this.#plain ??= this.generate(groups));
    const key = this.linker.groupsKey(groups);
    if (!this.#variants.has(key)) this.#variants.set(key, this.generate(groups));
    return this.#variants.get(key) as Generated;
  }
}

/** A subclass that is met for the first time may have rules in a group that was left out. The check then starts again. */
export function checkFor(variants: GroupVariants<RootFunction>, wanted: readonly Group[]): RootFunction {
  if (wanted.length === 0) return variants.for(wanted);
  const named = variants.named(wanted);
  const [check, count] = [variants.for(named), named.length];
  if (count === new Set(includedGroups(wanted)).size) return check;
  return (raw, state, part) => {
    const checkpoint = state.checkpoint();
    const value = check(raw, state, part);
    if (variants.named(wanted).length === count) return value;
    state.rewind(checkpoint);
    return checkFor(variants, wanted)(raw, state, part);
  };
}
