import { describe, expect, it, jest } from '@jest/globals';
import fc from 'fast-check';
import { Normalized } from 'nestjs-constraints/core';
import { messagesFor } from '../../../test/checking.js';
import { problemWith } from '../../../test/conformance/string-rule.js';

const [COMPOSED, DECOMPOSED, LIGATURE] = ['\u00e9', 'e\u0301', '\ufb01'];

describe('Normalized', () => {
  it.each([
    [undefined, 'NFC', [COMPOSED, LIGATURE], [DECOMPOSED]],
    ['NFD', 'NFD', [DECOMPOSED, LIGATURE], [COMPOSED]],
    ['NFKC', 'NFKC', [COMPOSED], [DECOMPOSED, LIGATURE]],
    ['NFKD', 'NFKD', [DECOMPOSED], [COMPOSED, LIGATURE]],
  ])('with the form %s judges by %s, and passes the empty string', (form, name, good, bad) => {
    const messages = messagesFor(String, Normalized({ form }));
    expect([...good, '', null, undefined].flatMap((text) => messages(text))).toEqual([]);
    for (const text of bad) expect(messages(text)).toEqual([`must be in Unicode normalization form ${name}`]);
  });

  it.each(['NFC', 'NFD', 'NFKC', 'NFKD'])('judges a long string by %s wherever its pieces are cut', (form) => {
    const messages = messagesFor(String, Normalized({ form }));
    const unit = fc.constantFrom('e', COMPOSED, '\u0301', '\u0323', '\u1100', '\u1161', '😀', '\u{1d165}', '\u{1d16d}');
    const property = fc.property(fc.integer({ min: 240, max: 260 }), fc.string({ unit }), (length, middle) => {
      const text = `${'.'.repeat(length)}${middle}${'.'.repeat(20)}`;
      expect(messages(text).length === 0).toBe(text.normalize(form) === text);
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it('never has a long run of marks sorted, which takes quadratic time', () => {
    const messages = messagesFor(String, Normalized());
    const normalize = jest.spyOn(String.prototype, 'normalize');
    const found = messages(`.${'\u0301'.repeat(20_000)}${'\u0323'.repeat(20_000)}`);
    const longest = Math.max(...normalize.mock.contexts.map((text) => text.length));
    normalize.mockRestore();
    expect([found.length, longest]).toEqual([1, 256]);
  });

  it('is a mistake with an unknown form', () => {
    expect(problemWith(Normalized({ form: 'nfc' }))).toBe('@Normalized form must be one of NFC, NFD, NFKC, NFKD.');
  });
});
