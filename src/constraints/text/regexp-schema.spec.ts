import { describe, expect, it } from '@jest/globals';
import { schemaPattern } from './regexp-schema.js';

describe('a regular expression as a JSON Schema pattern', () => {
  it.each([
    [/[a-z]+/, '^[a-z]+$'],
    [/^\d{3}$/gm, '^\\d{3}$'],
    [/a|b/, '^(?:a|b)$'],
    [/^[a-c]+-\d/i, '^[A-Ca-c]+-\\d$'],
    [/.+/s, '^[\\s\\S]+$'],
    [/^[^@]+@.*/, '^[^@]+@.*$'],
    [/\p{L}{2}/u, '^(?:\\p{L}{2})$'],
    [new RegExp('a\\-\\@'), '^a\\u002d@$'],
  ])('says %s exactly', (regexp, pattern) => {
    expect(schemaPattern(regexp)).toEqual({ pattern, exact: true });
  });

  it('does not refuse an emoji that the expression counts as two characters', () => {
    const { pattern, exact } = schemaPattern(/.{2}/);
    expect(['ab', '😀', 'abc'].map((text) => new RegExp(pattern, 'u').test(text))).toEqual([true, true, false]);
    expect(exact).toBe(false);
  });

  it.each([/(a)\1/i, /a$\n^b/m, new RegExp('\\p{L}'), /\p{Lu}/iu])('has none for %s', (regexp) => {
    expect(schemaPattern(regexp)).toBeUndefined();
  });
});
