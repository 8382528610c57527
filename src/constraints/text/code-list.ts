import type { RuleBody } from '../../declaration/definition.js';
import { sqlLiteral } from '../../declaration/sql-text.js';

/** The rule that the string is one of these codes, exactly. */
export function codeList(codes: Iterable<string>): RuleBody {
  const known = new Set(codes);
  const sorted = (): string[] => [...known].toSorted();
  return {
    test: (text: string) => known.has(text),
    jsonSchema: () => ({ enum: sorted() }),
    exactSchema: true,
    sql: (column) => `${column} IN (${sorted().map(sqlLiteral).join(', ')})`,
  };
}
