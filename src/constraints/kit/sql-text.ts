// The only ways by which a name or a value enters SQL.

export function sqlIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A PostgreSQL literal, whatever `standard_conforming_strings` says, or `undefined` for a value that has none. */
export function sqlLiteral(value: unknown): string | undefined {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (typeof value !== 'string' || /[\0\p{Surrogate}]/u.test(value)) return undefined;
  const quoted = value.replaceAll("'", "''");
  return value.includes('\\') ? `E'${quoted.replaceAll('\\', '\\\\')}'` : `'${quoted}'`;
}

/** A PostgreSQL `IN` condition, or `undefined` if one of the values has no literal. */
export function sqlIn(column: string, values: readonly unknown[]): string | undefined {
  const literals = values.map(sqlLiteral);
  return literals.includes(undefined) ? undefined : `${column} IN (${literals.join(', ')})`;
}
