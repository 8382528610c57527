// Every rule that a validation of a class can run, with what becomes of it in a table.
import { NULL_REFUSED, WRONG_TYPE } from '../../binding/binding-rules.js';
import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import { DEFAULT_GROUP, type Group } from '../../declaration/model/groups.js';
import type { FieldModel, Rule } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import { defaultIfConstructible, defaultRefusesNull } from '../../declaration/read/construction.js';
import { GroupsInForce } from '../kit/groups-in-force.js';
import { rulesOnValue } from '../kit/verdict.js';
import type { Columns } from './columns.js';
import {
  ALWAYS,
  amongLiterals,
  type Condition,
  Conditions,
  isOfBranch,
  distinguishesNullFromAbsent,
} from './conditions.js';

export interface TableRule {
  /** The field that carries the decorator, if it is not on the class. */
  readonly field: FieldModel | undefined;
  readonly rule: Pick<ObjectRule, 'name' | 'code' | 'fields'>;
  readonly condition: Condition;
}

/** The rule that a default which is not null brings with it. */
const FROM_DEFAULT: Rule = {
  ...NULL_REFUSED,
  groups: [DEFAULT_GROUP],
  applyIf: undefined,
  position: 0,
  refusesNull: true,
  sql: () => ALWAYS,
};

/** The rule that an `eitherOf` of nothing but literals amounts to. */
function fromLiterals({ type }: FieldModel): Rule[] {
  if (type.kind !== 'either' || type.branches.length > 0) return [];
  return [{ ...FROM_DEFAULT, ...WRONG_TYPE, refusesNull: false, sql: (column) => amongLiterals(column, type) }];
}

const PROVIDED: Condition = { reason: 'the function in @GroupSequence decides whether it runs' };
const NESTED: Condition = { reason: 'the rules of a nested class belong to its own table' };
const AMBIGUOUS: Condition = { reason: 'it distinguishes null from absent, and NULL stands for both' };

export function tableRules(model: ClassModel, groups: readonly Group[], columns: Columns): TableRule[] {
  const { target, sequence } = model;
  const conditions = new Conditions(model, columns);
  const inForce = GroupsInForce.including(groups, false).within(model);
  const runs = (rule: Rule | ObjectRule): boolean => inForce.checked.runs(rule);
  const ifProvided = typeof sequence === 'function' ? [PROVIDED] : [];

  function ofField(field: FieldModel): TableRule[] {
    const isField = field.access === 'field';
    const certain = rulesOnValue(field.rules).filter((rule) => inForce.demands(rule));
    const isStated = certain.some((rule) => rule.refusesNull);
    const implied = isField && !isStated && defaultRefusesNull(target, field) ? [FROM_DEFAULT] : [];
    // Otherwise a valid input can leave the field out, and its column is then NULL.
    const isNeverAbsent =
      certain.some((rule) => rule.refusesAbsent) ||
      (isField && defaultIfConstructible(target, field.key) !== undefined);

    const ofRule = (rule: Rule): Condition[] => {
      if (!runs(rule)) return ifProvided;
      const refusesNull = Boolean(rule.refusesNull) && isNeverAbsent;
      const condition = conditions.ofField(field, rule, refusesNull);
      if (isOfBranch(field, rule)) return condition.sql === ALWAYS ? [] : [condition];
      if (condition.reason || refusesNull || !distinguishesNullFromAbsent(rule)) return [condition];
      return condition.sql === ALWAYS ? [AMBIGUOUS] : [condition, AMBIGUOUS];
    };
    return [
      ...[...implied, ...fromLiterals(field), ...rulesWithin(field)].flatMap((rule) =>
        ofRule(rule).map((condition) => ({ field, rule, condition })),
      ),
      ...(classesIn(field).length > 0 ? [{ field, rule: { name: 'Valid', code: 'Valid' }, condition: NESTED }] : []),
    ];
  }

  function ofObject(rule: ObjectRule): TableRule[] {
    const found = runs(rule) ? [conditions.ofObject(rule)] : ifProvided;
    return found.map((condition) => ({ field: rule.decorated, rule, condition }));
  }

  return [...model.fields.flatMap(ofField), ...model.rules.flatMap(ofObject)];
}
