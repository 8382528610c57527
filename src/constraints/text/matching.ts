import { unlessOverflow } from '../../binding/regexp-overflow.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import { schemaPattern } from './regexp-schema.js';
import { matchSql } from './regexp-sql.js';
import { wholeMatch } from './whole-match.js';

/** The rule that the whole string matches `regexp`, with its schema and its SQL. */
export function matching(regexp: RegExp): RuleBody & { test(text: string): boolean } {
  const whole = wholeMatch(regexp);
  return {
    test: unlessOverflow((text) => whole.test(text), false),
    jsonSchema() {
      const schema = schemaPattern(regexp);
      return schema && { pattern: schema.pattern };
    },
    exactSchema: () => schemaPattern(regexp)?.exact ?? false,
    sql: (column) => matchSql(regexp, column),
  };
}
