import type { RuleBody } from '../../declaration/model/rule-body.js';
import { sqlIn } from '../kit/sql-text.js';

/** The rule that the string is one of these codes, exactly. */
export function codeList(codes: Iterable<string>): RuleBody {
  const known = new Set(codes);
  const sorted = (): string[] => [...known].toSorted();
  return {
    test: (text: string) => known.has(text),
    jsonSchema: () => ({ enum: sorted() }),
    exactSchema: true,
    sql: (column) => sqlIn(column, sorted()),
  };
}
