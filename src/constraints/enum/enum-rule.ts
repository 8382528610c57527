import { describeKind, isCollection, kindOf } from '../../declaration/model/kinds.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import type { ValueType } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { sqlIn } from '../kit/sql-text.js';
import { choicesSchema } from './choices-schema.js';
import { type EnumOptions, lookUp, spellingOf } from './look-up.js';
import { commonKind, type Member } from './members.js';

export const ENUM_OPTIONS = ['by', 'ignoreCase'];

function demandRoom(type: ValueType, members: readonly Member[]): void {
  const kind = commonKind(members.map(({ value }) => value));
  demand(
    type.kind === 'any' || type.kind === kind,
    () =>
      `binds ${kind === 'any' ? 'members of several types' : `the member's value, ${describeKind(kind)}`}, ` +
      `which ${describeKind(kindOf(type))} cannot hold. ` +
      (isCollection(type)
        ? 'For its elements, wrap it in @Each().'
        : kind === 'any'
          ? 'Add @Valid(() => Object).'
          : "Give the field the enum's type."),
  );
}

/** A rule that looks up any of `members`, and passes those whose value is among `allowedValues`. */
export function enumRule(
  type: ValueType,
  members: readonly Member[],
  allowedValues: readonly unknown[],
  options: EnumOptions,
): RuleBody {
  demandRoom(type, members);
  const values = new Set(allowedValues);
  const allowed = [...values].flatMap((value) => members.filter((member) => member.value === value));
  const choices = Object.freeze([...new Set(allowed.map((member) => spellingOf(member, options)))]);
  return {
    reader: lookUp(members, options),
    ...(allowed.length < members.length && { test: (value: unknown) => values.has(value) }),
    params: { allowed: choices },
    choices,
    ...choicesSchema(choices, options.ignoreCase),
    sql: (column) => (type.kind === 'any' ? undefined : sqlIn(column, [...values])),
  };
}
