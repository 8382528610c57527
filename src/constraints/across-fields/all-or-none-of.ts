import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { allOrNoneSchema } from '../kit/schema-logic.js';
import { countGiven } from './given.js';
import { labelsOf, namesIn, readFieldList } from './named-fields.js';
import { allOrNoneSql, onColumns } from './sql-logic.js';

export const GIVEN_TOGETHER = 'all or none of [{fields}] must be given';

function areAllOrNoneGiven(...values: unknown[]): boolean {
  const given = countGiven(values);
  return given === 0 || given === values.length;
}

/** All of the fields are given, or all are null or absent. Reported on the object. */
export const AllOrNoneOf = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    fields: readonly Field[],
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'AllOrNoneOf', Field, unknown, Target>
>({
  name: 'AllOrNoneOf',
  message: GIVEN_TOGETHER,
  arity: 1,
  fieldNames: namesIn,
  prepareObject(target, [names]: [unknown]) {
    const fields = readFieldList(target, names, 2);
    return {
      fields,
      params: { fields: labelsOf(fields) },
      holds: areAllOrNoneGiven,
      jsonSchema: (terms) => allOrNoneSchema(terms, fields),
      sql: (terms) => onColumns(terms, fields, allOrNoneSql),
    };
  },
});
