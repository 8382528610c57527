// Calling a regular expression costs more than all other checks of a small object. Codes, postcodes and names are short,
// and their patterns give each place a set of characters, so a table can accept most of them sooner.
import { matcherFor, tokensOf } from './regexp-tokens.js';

/** From this length on, the regular expression is faster. */
const SHORT = 14;
const ASCII = 128;

/** For each character, a bit for each place where it may occur; after those, a bit for each length. */
type Table = Int32Array;

/** Leaves the table empty unless the pattern is a row of characters of which only the last has a varying count. */
function fill(table: Table, regexp: RegExp): void {
  const tokens = tokensOf(regexp) ?? [];
  let [place, shortest] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'syntax') return;
    if (token.kind === 'repeat') continue;
    if (place !== shortest) return;
    const next = tokens[index + 1];
    const { min, max } = next?.kind === 'repeat' ? next : { min: 1, max: 1 };
    const matcher = matcherFor(token.text, regexp.flags);
    const places = bits(place, place + max);
    for (let code = 0; code < ASCII; code++)
      if (matcher.test(String.fromCharCode(code))) table[code] = (table[code] as number) | places;
    [place, shortest] = [place + max, shortest + min];
  }
  if (tokens.length > 0) table[ASCII] = bits(shortest, place + 1);
}

/** The bits from `start` up to `end`, as far as a short string goes. */
function bits(start: number, end: number): number {
  return (1 << Math.min(end, SHORT)) - (1 << Math.min(start, SHORT));
}

/** The same verdicts as `matches`, which must be the whole match of `regexp`. The table is made at the first call. */
export function withShortMatch(regexp: RegExp, matches: (text: string) => boolean): (text: string) => boolean {
  const table: Table = new Int32Array(ASCII + 1);
  let isFilled = false;
  const decide = (text: string): boolean => {
    if (!isFilled) fill(table, regexp);
    isFilled = true;
    return matches(text);
  };
  return (text) => {
    const { length } = text;
    if (length >= SHORT || (((table[ASCII] as number) >> length) & 1) === 0) return decide(text);
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ASCII || (((table[code] as number) >> at) & 1) === 0) return decide(text);
    }
    return true;
  };
}
