// What a class's rules across fields say about whether one field is present.
import type { Class } from '../../../declaration/class.js';
import type { SchemaTerms } from '../../../declaration/model/object-rule-body.js';
import { type FieldModel, type FieldPath, isBound, type Rule } from '../../../declaration/model/value-model.js';
import { unlessMisdeclared } from '../../../declaration/problems.js';
import { defaultRefusesNull, fieldDefault } from '../../../declaration/read/construction.js';
import { modelIfReadable } from '../../../declaration/read/read-class.js';

/** Each of these fails if one of its fields has a value and another is null or absent. */
const ALL_OR_NONE = ['Match', 'FieldMatch', 'AllOrNoneOf'];

/** Found through each rule's JSON Schema, which names the fields whose presence the rule tests. */
export function hasPresenceRuleAcrossFields(target: Class, key: string): boolean {
  let isAsked = false;
  const note = ({ chain }: FieldPath): undefined => void (isAsked ||= chain.length === 1 && chain[0]?.key === key);
  const terms: SchemaTerms = { given: note, filled: note, oneOf: () => undefined, group: () => undefined };
  for (const rule of modelIfReadable(target)?.rules ?? []) unlessMisdeclared(() => rule.jsonSchema?.(terms));
  return isAsked;
}

function isAlwaysRead(field: FieldModel): boolean {
  return isBound(field) && !field.onlyInGroups;
}

/** Whether the field is never null or absent, because it must be present along with a sibling that always is. */
export function isRequiredBySibling(target: Class, key: string, alwaysRuns: (rule: Rule) => boolean): boolean {
  const isAlwaysGiven = (field: FieldModel): boolean => {
    const rules = field.rules.filter(alwaysRuns);
    const isNeverNull = (field.nullAsAbsent && !field.convert) || rules.some((rule) => rule.refusesNull);
    const isRequired = isNeverNull && rules.some((rule) => rule.refusesAbsent);
    const hasDefault = fieldDefault(target, field) !== undefined && defaultRefusesNull(target, field);
    return isAlwaysRead(field) && (isRequired || hasDefault);
  };
  return (modelIfReadable(target)?.rules ?? []).some((rule) => {
    const { name, partial, decorated, isUserDefined, fields = [] } = rule;
    const runs = !partial && alwaysRuns(rule as Rule) && (!decorated || isAlwaysRead(decorated));
    const own = fields.flatMap(({ chain, field }) => (chain.length === 1 ? field : []));
    return (
      ALL_OR_NONE.includes(name) &&
      !isUserDefined &&
      runs &&
      own.some((field) => field.key === key) &&
      own.some((field) => field.key !== key && isAlwaysGiven(field))
    );
  });
}
