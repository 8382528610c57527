// Joins SQL conditions. One that SQL cannot express is `undefined`, and makes the result `undefined` too.
import type { SqlTerms } from '../../declaration/model/object-rule-body.js';
import type { FieldPath } from '../../declaration/model/value-model.js';

export function sqlJoined(operator: 'AND' | 'OR', conditions: readonly (string | undefined)[]): string | undefined {
  if (conditions.includes(undefined)) return undefined;
  return conditions.length === 1 ? conditions[0] : `(${conditions.join(` ${operator} `)})`;
}

/** Writes a condition on the columns of these fields, if each has one. */
export function onColumns(
  terms: SqlTerms,
  fields: readonly FieldPath[],
  write: (...columns: string[]) => string | undefined,
): string | undefined {
  const columns = fields.map((field) => terms.column(field));
  return columns.every((column) => column !== undefined) ? write(...columns) : undefined;
}

export function givenCountSql(...columns: string[]): string {
  return `num_nonnulls(${columns.join(', ')})`;
}

export function allOrNoneSql(...columns: string[]): string {
  return `${givenCountSql(...columns)} IN (0, ${columns.length})`;
}

/** The condition is true if either column is null. */
export function comparisonSql(first: string, operator: string, second: string): string {
  return `(${first} ${operator} ${second}) IS NOT FALSE`;
}
