import type { RuleBody } from '../../declaration/model/rule-body.js';

const DIGITS = /^\d(?:[\d -]*\d)?$/;
const DIGITS_AND_LETTERS = /^[\da-zA-Z](?:[\da-zA-Z -]*[\da-zA-Z])?$/;

/**
 * The rule for a code that people write in groups, with spaces or hyphens between them.
 * `check` gets it without those and in upper case, and sees no other characters than ASCII ones of this kind.
 */
export function separatedCode(kind: 'digits' | 'digits and letters', check: (code: string) => boolean): RuleBody {
  const shape = kind === 'digits' ? DIGITS : DIGITS_AND_LETTERS;
  return {
    test: (text: string) => shape.test(text) && check(text.replace(/[ -]+/g, '').toUpperCase()),
    jsonSchema: () => ({ pattern: shape.source }),
  };
}
