import { ASTRAL_SYNTAX, isSameByCodePoint, spellOut, takesAstral, tokensOf } from './regexp-tokens.js';

export interface SchemaPattern {
  readonly pattern: string;
  /** If false, the pattern accepts more than the regular expression does. */
  readonly exact: boolean;
}

const CASELESS = /^(?:\\[ds.]|[ -@_])$/;

function compilesAsUnicode(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

function withoutFlags(character: string, flags: string): string {
  const isUnchanged =
    (!flags.includes('i') || CASELESS.test(character)) &&
    !(flags.includes('s') && character === '.') &&
    compilesAsUnicode(character) &&
    takesAstral(character, 'u') === takesAstral(character, flags);
  return isUnchanged ? character : (spellOut(character, flags) ?? '[]');
}

/** Lets through any string with a character beyond U+FFFF, the only ones on which the `u` flag changes the verdict. */
function orAstral(source: string): SchemaPattern {
  return { pattern: String.raw`^(?:${source}|[\s\S]*[^\u0000-\uffff][\s\S]*)$`, exact: false };
}

/** A whole match of `regexp` as JSON Schema's `pattern`, which has the `u` flag and no other. Never stricter. */
export function schemaPattern(regexp: RegExp): SchemaPattern | undefined {
  const { source, flags } = regexp;
  const tokens = tokensOf(regexp);
  if (tokens) {
    const body = tokens.map(({ kind, text }) => (kind === 'character' ? withoutFlags(text, flags) : text)).join('');
    if (!compilesAsUnicode(body)) return undefined;
    return isSameByCodePoint(tokens, flags) ? { pattern: `^${body}$`, exact: true } : orAstral(body);
  }
  if (/[imsv]/.test(flags) || !compilesAsUnicode(source)) return undefined;
  if (regexp.unicode) return { pattern: `^(?:${source})$`, exact: true };
  return ASTRAL_SYNTAX.test(source) ? undefined : orAstral(source);
}
