import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { escapeRegExp } from '../kit/escape-regexp.js';
import { joined } from '../kit/schema-logic.js';
import { sqlLiteral } from '../kit/sql-text.js';

export interface ContainsOptions {
  /** How many of the parts the string must contain. By default, all. */
  min?: number;
  /** Ignores case, by Unicode's simple case folding, whatever the locale. */
  ignoreCase?: boolean;
}

/** `toLowerCase` would not do: its result for a Greek sigma depends on the position in the word. */
function inAnyCase(part: string): (text: string) => boolean {
  const expression = new RegExp(escapeRegExp(part), 'iu');
  return (text) => expression.test(text);
}

function containsSchema(parts: readonly string[], min: number): JsonSchema | undefined {
  const patterns = parts.map(escapeRegExp);
  return min < parts.length
    ? { pattern: patterns.join('|') }
    : joined(
        'allOf',
        patterns.map((pattern) => ({ pattern })),
      );
}

function containsSql(column: string, parts: readonly string[], min: number): string | undefined {
  const literals = parts.map(sqlLiteral);
  if (literals.includes(undefined)) return undefined;
  return `(${literals.map((literal) => `(strpos(${column}, ${literal}) > 0)::int`).join(' + ')} >= ${min})`;
}

/** The string contains the part, or all of the parts, or at least `min` of them. Null and absent pass. */
export const Contains = defineBuiltIn({
  name: 'Contains',
  accepts: ['string'],
  message: {
    default: 'must contain "{parts}"',
    all: 'must contain all of [{parts}]',
    some: 'must contain at least {min} of [{parts}]',
  },
  arity: 1,
  options: ['min', 'ignoreCase'],
  prepare(_target, [given]: [parts: string | readonly string[]], options: ContainsOptions) {
    const parts = [given].flat();
    demand(
      parts.length > 0 && parts.every((part) => typeof part === 'string' && part && !/\p{Surrogate}/u.test(part)),
      'takes a string of one or more whole characters, or a list of them.',
    );
    demand(new Set(parts).size === parts.length, 'has a part twice. Name each once.');
    const { min = parts.length, ignoreCase = false } = options;
    demand(
      Number.isInteger(min) && min >= 1 && min <= parts.length,
      `min must be a whole number from 1 to ${parts.length}.`,
    );
    demandBoolean('ignoreCase', ignoreCase);
    const searches = parts.map((part) => (ignoreCase ? inAnyCase(part) : (text: string) => text.includes(part)));
    return {
      params: { parts: Object.freeze(parts), min, ignoreCase },
      variant: parts.length === 1 ? 'default' : min === parts.length ? 'all' : 'some',
      test(text: string) {
        let found = 0;
        for (const isIn of searches) if (isIn(text) && ++found === min) return true;
        return false;
      },
      jsonSchema: () => (ignoreCase ? undefined : containsSchema(parts, min)),
      exactSchema: !ignoreCase && (min === 1 || min === parts.length),
      sql: (column) => (ignoreCase ? undefined : containsSql(column, parts, min)),
    };
  },
});
