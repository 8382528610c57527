// The part of JavaScript's regular expressions that other dialects can express too.

export type Token =
  /** Matches one character: a literal, an escape, a class or a dot. */
  | { readonly kind: 'character'; readonly text: string }
  | { readonly kind: 'repeat'; readonly text: string; readonly min: number; readonly max: number }
  /** `(?:`, `(?=`, `(?!`, `)`, `|`, `^` or `$`. */
  | { readonly kind: 'syntax'; readonly text: string };

const REPEAT = String.raw`(?<repeat>[*+?]|\{(?<min>\d+)(?<comma>,(?<max>\d+)?)?\})\??`;
const CAPTURE = String.raw`(?<capture>\((?:\?<[\w$]+>|(?!\?)))`;
const SYNTAX = String.raw`(?<syntax>\(\?[:=!]|[)|^$])`;
const CHARACTER = String.raw`\[(?:\\.|[^\]\\])*\]|\\(?:[dDsSwWfnrtv]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^\da-zA-Z])|[^\\(]`;
const TOKEN = new RegExp(`${REPEAT}|${CAPTURE}|${SYNTAX}|${CHARACTER}`, 'gy');

/**
 * Syntax that can distinguish one character beyond U+FFFF from another, and means something else without the `u` flag.
 */
export const ASTRAL_SYNTAX = /\\[pP]|\\u\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/;

function tokenOf(match: RegExpMatchArray): Token {
  const { repeat, min, comma, max, capture, syntax } = match.groups ?? {};
  if (capture ?? syntax) return { kind: 'syntax', text: syntax ?? '(?:' };
  if (!repeat) return { kind: 'character', text: match[0] };
  if (min) return { kind: 'repeat', text: repeat, min: Number(min), max: Number(comma ? (max ?? Infinity) : min) };
  return { kind: 'repeat', text: repeat, min: repeat === '+' ? 1 : 0, max: repeat === '?' ? 1 : Infinity };
}

export function isSyntax(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === 'syntax' && texts.includes(token.text);
}

function hasOuterAlternatives(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.some((token) => {
    if (isSyntax(token, '(?:', '(?=', '(?!')) depth++;
    else if (isSyntax(token, ')')) depth--;
    return depth === 0 && isSyntax(token, '|');
  });
}

/**
 * The tokens that, put between `^` and `$`, match the same whole strings; or `undefined` for an expression with a
 * back-reference, a look-behind, a word boundary, a Unicode property or a character beyond U+FFFF.
 */
export function tokensOf({ source, flags, multiline }: RegExp): Token[] | undefined {
  if (flags.includes('v') || ASTRAL_SYNTAX.test(source)) return undefined;
  const matches = [...source.matchAll(TOKEN)];
  if (matches.map(([text]) => text).join('') !== source) return undefined;
  const tokens = matches.map(tokenOf);
  if (isSyntax(tokens[0], '^')) tokens.shift();
  if (isSyntax(tokens.at(-1), '$')) tokens.pop();
  if (multiline && tokens.some((token) => isSyntax(token, '^', '$'))) return undefined;
  if (!hasOuterAlternatives(tokens)) return tokens;
  return [{ kind: 'syntax', text: '(?:' }, ...tokens, { kind: 'syntax', text: ')' }];
}

/** An expression that matches the same characters as a `character` token. */
export function matcherFor(character: string, flags: string): RegExp {
  return new RegExp(`^${character}$`, flags.replace(/[^isu]/g, ''));
}

/** Whether a `character` token matches what lies beyond U+FFFF: whole under the `u` flag, and else half by half. */
export function takesAstral(character: string, flags: string): boolean {
  return matcherFor(character, flags).test(flags.includes('u') ? '\u{10000}' : '\ud800');
}

function spell(code: number): string {
  const character = String.fromCharCode(code);
  return /[\w !"#%&',/;<>@`~]/.test(character) ? character : `\\u${code.toString(16).padStart(4, '0')}`;
}

/**
 * A `character` token as a class that lists its members, and so needs no flag and no locale. JavaScript itself is asked
 * about each code unit. It is `undefined` if the list would be empty, which PostgreSQL cannot write.
 */
export function spellOut(character: string, flags: string): string | undefined {
  const matcher = matcherFor(character, flags);
  const negated = takesAstral(character, flags);
  const ranges: [number, number][] = [];
  for (let code = 0; code <= 0xffff; code++) {
    if (matcher.test(String.fromCharCode(code)) === negated) continue;
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  const [first] = ranges;
  if (!first) return negated ? String.raw`[\s\S]` : undefined;
  if (!negated && ranges.length === 1 && first[0] === first[1]) return spell(first[0]);
  const members = ranges.map(([from, to]) => (from === to ? spell(from) : `${spell(from)}-${spell(to)}`));
  return `[${negated ? '^' : ''}${members.join('')}]`;
}

/**
 * Whether the tokens give the same verdict when a surrogate pair is read as one character. Without the `u` flag it is
 * two, so `.{2}` takes one emoji. A repeat that neither counts nor can be made to stop inside a pair is safe.
 */
export function isSameByCodePoint(tokens: readonly Token[], flags: string): boolean {
  if (flags.includes('u')) return true;
  const looksAhead = tokens.some((token) => isSyntax(token, '(?=', '(?!'));
  const isWide = (token: Token): boolean => token.kind === 'character' && takesAstral(token.text, flags);
  return tokens.every((token, at) => {
    if (!isWide(token)) return true;
    const [repeat, next, nextRepeat] = tokens.slice(at + 1, at + 4);
    if (looksAhead || repeat?.kind !== 'repeat' || repeat.max !== Infinity || repeat.min > 1) return false;
    if (repeat.min === 0 || !next) return true;
    return next.kind === 'character' && !isWide(next) && !(nextRepeat?.kind === 'repeat' && nextRepeat.min === 0);
  });
}
