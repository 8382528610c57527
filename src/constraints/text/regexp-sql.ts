import { sqlLiteral } from '../kit/sql-text.js';
import { isSameByCodePoint, isSyntax, spellOut, type Token, tokensOf } from './regexp-tokens.js';

const MAX_COUNT = 255;
const MAX_UNROLLED = 1000;

/** PostgreSQL unrolls counted repeats, gives up on too many, and cannot repeat a look-ahead. */
function fitsPostgres(tokens: readonly Token[]): boolean {
  const outer: { size: number; isLookAhead: boolean }[] = [];
  let size = 0;
  let last = 0;
  for (const token of tokens) {
    if (token.kind === 'repeat') {
      const count = token.max === Infinity ? token.min : token.max;
      if (count > MAX_COUNT || Number.isNaN(last)) return false;
      size += last * Math.max(count - 1, 0);
    } else if (isSyntax(token, '(?:', '(?=', '(?!')) {
      outer.push({ size, isLookAhead: token.text !== '(?:' });
      size = 0;
    } else if (isSyntax(token, ')')) {
      const group = outer.pop();
      last = group?.isLookAhead ? NaN : size;
      size += group?.size ?? 0;
    } else {
      size += last = 1;
    }
  }
  return size <= MAX_UNROLLED;
}

/**
 * PostgreSQL that is true exactly when the whole of `column` matches `regexp`, or `undefined` if it cannot express
 * that.
 */
export function matchSql(regexp: RegExp, column: string): string | undefined {
  const { flags } = regexp;
  const tokens = tokensOf(regexp);
  if (!tokens || !isSameByCodePoint(tokens, flags) || !fitsPostgres(tokens)) return undefined;
  // Every class is spelt out, as `\d`, `\w`, `\s`, the dot and case all mean something else there.
  const characters = new Set(tokens.filter(({ kind }) => kind === 'character').map(({ text }) => text));
  const spelt = new Map([...characters].map((text) => [text, spellOut(text, flags)]));
  const parts = tokens.map(({ kind, text }) => (kind === 'character' ? spelt.get(text) : text));
  return parts.includes(undefined) ? undefined : `${column} ~ ${sqlLiteral(`^${parts.join('')}$`)}`;
}
