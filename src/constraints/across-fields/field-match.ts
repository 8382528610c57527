import type { ObjectRuleBody } from '../../declaration/model/object-rule-body.js';
import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { allOrNoneSchema } from '../kit/schema-logic.js';
import { areSameValue } from '../size/value-keys.js';
import { isGiven } from './given.js';
import { demandComparable, kindOfField, namesIn, type Pair, readPair } from './named-fields.js';
import { onColumns } from './sql-logic.js';

const COLUMN_KINDS = ['string', 'number', 'bigint', 'boolean', 'date'];

function areMatching(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  return isGiven(first) ? areSameValue(first, second) : !isGiven(second);
}

export function matching(fields: Pair): ObjectRuleBody {
  const kinds = fields.map(kindOfField);
  demandComparable(kinds[0] === kinds[1] || kinds.includes('any'), fields);
  return {
    fields,
    reportOn: [fields[1]],
    params: { other: fields[0].label },
    holds: areMatching,
    ignoresBase: true,
    jsonSchema: (terms) => allOrNoneSchema(terms, fields),
    sql: (terms) =>
      kinds.every((kind) => COLUMN_KINDS.includes(kind))
        ? onColumns(terms, fields, (left, right) => `${left} IS NOT DISTINCT FROM ${right}`)
        : undefined,
  };
}

/** The two fields are equal by value, dates by instant. Null or absent on one side only fails. Reported on the second. */
export const FieldMatch = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    first: Field,
    second: Field,
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'FieldMatch', Field, unknown, Target>
>({
  name: 'FieldMatch',
  message: 'must match {other}',
  arity: 2,
  fieldNames: namesIn,
  prepareObject: (target, [first, second]: [unknown, unknown]) => matching(readPair(target, first, second)),
});
