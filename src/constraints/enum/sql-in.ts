import { sqlLiteral } from '../kit/sql-text.js';

/** PostgreSQL for "is one of these", or `undefined` if one of them has no literal. */
export function sqlIn(column: string, values: readonly unknown[]): string | undefined {
  const literals = values.map(sqlLiteral);
  return literals.includes(undefined) ? undefined : `${column} IN (${literals.join(', ')})`;
}
