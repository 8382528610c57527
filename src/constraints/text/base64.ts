import { demandBoolean } from '../kit/argument-checks.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { matchSql } from './regexp-sql.js';
import { unescapedPlus } from './unescaped-plus.js';

export interface Base64Options {
  /** The alphabet has `-` and `_` in place of `+` and `/`, and the padding may be left out. */
  urlSafe?: boolean;
}

// The length is checked separately: a repeated group of four would run out of stack on a large file.
const STANDARD = /^[A-Za-z0-9+/]+={0,2}$/;
const URL_SAFE = /^[\w-]+={0,2}$/;
const NOT_STANDARD = /[^A-Za-z0-9+/]/;
const NOT_URL_SAFE = /[^\w-]/;

/** The verdict of the patterns above, with no loop: one that V8 has not optimised runs out of stack on megabytes. */
function isPaddedDigits(text: string, foreignCharacter: RegExp): boolean {
  const end = text.length - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  return end > 0 && !foreignCharacter.test(text.slice(0, end));
}

/** The string is Base64 by RFC 4648: not empty, padded, and with no line breaks. Null and absent pass. */
export const Base64 = defineBuiltIn({
  name: 'Base64',
  accepts: ['string'],
  message: { default: 'must be Base64 text', urlSafe: 'must be URL-safe Base64 text' },
  options: ['urlSafe'],
  prepare(_target, _args: [], { urlSafe = false }: Base64Options) {
    demandBoolean('urlSafe', urlSafe);
    if (!urlSafe) {
      const test = (text: string): boolean => text.length % 4 === 0 && isPaddedDigits(text, NOT_STANDARD);
      return {
        test,
        cause: unescapedPlus(test),
        format: 'byte',
        jsonSchema: () => ({ pattern: STANDARD.source }),
        sql: (column) => `(char_length(${column}) % 4 = 0 AND ${matchSql(STANDARD, column)})`,
      };
    }
    return {
      variant: 'urlSafe',
      test: (text: string) =>
        (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1) && isPaddedDigits(text, NOT_URL_SAFE),
      format: 'base64url',
      jsonSchema: () => ({ pattern: URL_SAFE.source }),
      sql(column) {
        const rest = `char_length(${column}) % 4`;
        return `((${rest} = 0 OR (${rest} > 1 AND right(${column}, 1) <> '=')) AND ${matchSql(URL_SAFE, column)})`;
      },
    };
  },
});
