import { type Class, lineageOf } from '../class.js';
import { demand } from '../problems.js';

/** A group is a string, a symbol or a class. A class includes the groups that it extends. */
export type Group = string | symbol | Class;

/** How the model spells `Default`: the same in every copy of the package. */
export const DEFAULT_GROUP: symbol = Symbol.for('nestjs-constraints.Default');

/** The group of every rule that names none. It always runs. The string `'Default'` means the same. */
export abstract class Default {
  static {
    Object.defineProperty(this, DEFAULT_GROUP, { value: true });
  }
}

function canonical(group: Group): Group {
  const isDefault = group === 'Default' || (typeof group === 'function' && Object.hasOwn(group, DEFAULT_GROUP));
  return isDefault ? DEFAULT_GROUP : group;
}

export function readGroups(groups: unknown): Group[] {
  demand(
    Array.isArray(groups) && groups.every((group) => ['string', 'symbol', 'function'].includes(typeof group)),
    'groups must be a list of strings, symbols or classes. An undefined one usually comes from a circular import.',
  );
  return (groups as Group[]).map(canonical);
}

/** The groups that run when these are switched on. */
export function includedGroups(groups: readonly Group[]): Group[] {
  return groups.flatMap((group): Group[] => (typeof group === 'function' ? lineageOf(group) : [group])).map(canonical);
}

export function groupName(group: Group): string {
  if (group === DEFAULT_GROUP) return 'Default';
  if (typeof group === 'symbol') return group.description ?? '';
  return typeof group === 'string' ? group : group.name;
}
