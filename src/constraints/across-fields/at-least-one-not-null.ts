import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { givenTerms, joined } from '../kit/schema-logic.js';
import { countGiven, mayBeStored } from './given.js';
import { labelsOf, namesIn, readFieldList } from './named-fields.js';
import { givenCountSql, onColumns } from './sql-logic.js';

/** At least one of the fields is neither null nor absent. Reported on the object. */
export const AtLeastOneNotNull = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    fields: readonly Field[],
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'AtLeastOneNotNull', Field, unknown, Target>
>({
  name: 'AtLeastOneNotNull',
  message: 'at least one of [{fields}] must be given',
  arity: 1,
  fieldNames: namesIn,
  prepareObject(target, [names]: [unknown]) {
    const fields = readFieldList(target, names, 1);
    const { partial } = target;
    return {
      fields,
      params: { fields: labelsOf(fields) },
      holds: (...values: unknown[]) => countGiven(values) > 0 || mayBeStored(values, partial),
      jsonSchema: (terms) => (partial ? undefined : joined('anyOf', givenTerms(terms, fields))),
      sql: (terms) => onColumns(terms, fields, (...columns) => `${givenCountSql(...columns)} > 0`),
    };
  },
});
