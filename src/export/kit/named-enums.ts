import type { NamedEnum } from '../../declaration/model/rule-body.js';
import type { Rule, ValueModel } from '../../declaration/model/value-model.js';
import { rulesWithin } from '../../declaration/model/walk.js';

export type { NamedEnum };

/** Whether `values` is a list of the enum's members and no others, in any order. */
export function listsMembers(values: unknown, { members }: NamedEnum): boolean {
  return (
    Array.isArray(values) && new Set(values).size === members.length && members.every((each) => values.includes(each))
  );
}

/** The named enums of these values and of all inside them, but not those of a nested class. */
export function namedEnumsIn(values: readonly ValueModel[], counts: (rule: Rule) => boolean = () => true): NamedEnum[] {
  return values
    .flatMap(rulesWithin)
    .filter(counts)
    .flatMap((rule) => rule.namedEnum ?? []);
}
