import { describe, expect, it, jest } from '@jest/globals';
import fc from 'fast-check';
import { withShortMatch } from './short-match.js';
import { wholeMatch } from './whole-match.js';

const ATOMS = [
  'a',
  'B',
  '-',
  '\\.',
  '.',
  '\\d',
  '\\W',
  '\\s',
  '[a-c]',
  '[^a]',
  'é',
  '(?:a|-)',
  '(?=a)',
  '|',
  '^',
  '$',
  '\\b',
];
const REPEATS = ['', '', '', '{2}', '{0}', '{1,3}', '{2,}', '{40}', '?', '*', '+', '+?'];

function compile(source, flags) {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

describe('the table for short strings', () => {
  it('accepts a code without calling the regular expression', () => {
    const regexp = /^[A-Z]{3}-\d{4,8}$/;
    const matches = jest.fn((text: string) => regexp.test(text));
    const test = withShortMatch(regexp, matches);
    expect(['ABC-1234', 'XYZ-12345678', 'ABC-123'].map((text) => test(text))).toEqual([true, true, false]);
    expect(matches.mock.calls).toEqual([['ABC-1234'], ['ABC-123']]);
  });

  it('never gives another verdict than the regular expression', () => {
    const sources = fc.array(fc.tuple(fc.constantFrom(...ATOMS), fc.constantFrom(...REPEATS)), { maxLength: 3 });
    const text = fc.string({ unit: fc.constantFrom(...'aaabB1-. \né'), maxLength: 5 });
    const texts = fc.array(
      fc.oneof(
        text,
        fc.nat(45).map((count) => 'a'.repeat(count)),
      ),
      { minLength: 60 },
    );
    fc.assert(
      fc.property(sources, fc.constantFrom('', 'i', 's', 'm', 'u', 'iu', 'g'), texts, (parts, flags, samples) => {
        const regexp = compile(parts.flat().join(''), flags);
        fc.pre(regexp !== undefined);
        const whole = wholeMatch(regexp);
        const test = withShortMatch(regexp, (sample) => whole.test(sample));
        expect(samples.filter((sample) => test(sample) !== whole.test(sample))).toEqual([]);
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});
