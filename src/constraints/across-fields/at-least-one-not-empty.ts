import { isKeyed } from '../../binding/shapes.js';
import type { FieldPath } from '../../declaration/model/value-model.js';
import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { joined } from '../kit/schema-logic.js';
import { hasContent, hasVisibleText, visibleTextSql } from '../presence/blank.js';
import { isGiven, mayBeStored } from './given.js';
import { kindOfField, labelsOf, namesIn, readFieldList } from './named-fields.js';
import { onColumns, sqlJoined } from './sql-logic.js';

function isFilled(value: unknown): boolean {
  if (typeof value === 'string') return hasVisibleText(value);
  return Array.isArray(value) || isKeyed(value) ? hasContent(value) : isGiven(value);
}

function filledSql(field: FieldPath, column: string): string | undefined {
  const kind = kindOfField(field);
  if (kind === 'list' || kind === 'record' || kind === 'any') return undefined;
  return kind === 'string' ? `(${visibleTextSql(column)}) IS TRUE` : `${column} IS NOT NULL`;
}

/** At least one of the fields is not null, absent, a blank string, or an empty list or record. Reported on the object. */
export const AtLeastOneNotEmpty = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    fields: readonly Field[],
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'AtLeastOneNotEmpty', Field, unknown, Target>
>({
  name: 'AtLeastOneNotEmpty',
  message: 'at least one of [{fields}] must not be empty',
  arity: 1,
  fieldNames: namesIn,
  prepareObject(target, [names]: [unknown]) {
    const fields = readFieldList(target, names, 1);
    const { partial } = target;
    // A nested DTO without keys is not an empty record.
    const tests = fields.map((field) => (kindOfField(field) === 'object' ? isGiven : isFilled));
    return {
      fields,
      params: { fields: labelsOf(fields) },
      holds: (...values: unknown[]) => tests.some((test, index) => test(values[index])) || mayBeStored(values, partial),
      jsonSchema: (terms) =>
        partial
          ? undefined
          : joined(
              'anyOf',
              fields.map((field) => terms.filled(field)),
            ),
      sql: (terms) =>
        sqlJoined(
          'OR',
          fields.map((field) => onColumns(terms, [field], (column) => filledSql(field, column))),
        ),
    };
  },
});
