import { describe, expect, it } from 'vitest';
import { Assert, DeclarationError, Email, NotBlank, NotNull, Validator } from 'nestjs-constraints/core';
import { messagesFor } from '../../test/checking.js';

const messages = {
  en: { 'user.taken': '{label} is taken', 'only.english': 'in English' },
  de: { NotNull: 'fehlt', 'user.taken': '{label} ist vergeben', 'Type.string': 'kein Text' },
  'de-CH': { NotNull: 'fählt' },
  fr: { Email: 'pas une adresse' },
};

const worded = (rule, value, locale, settings = {}) =>
  messagesFor(String, rule, { messages, ...settings })(value, { locale })[0];

describe('a bundle', () => {
  it('overrides by code, in English too', () => {
    expect(messagesFor(String, NotNull(), { messages: { en: { NotNull: 'is required' } } })(null)).toEqual([
      'is required',
    ]);
    expect(worded(NotNull(), 1, 'de')).toBe('kein Text');
  });

  it("finds a rule by its own code first, and then by its decorator's name", () => {
    const bundles = { messages: { en: { NEEDED: 'by code', NotNull: 'by name' } } };
    expect(worded(NotNull({ code: 'NEEDED' }), null, 'en', bundles)).toBe('by code');
    expect(worded(NotNull({ code: 'OTHER' }), null, 'en', bundles)).toBe('by name');
  });

  it("does not override a rule's own message", () => {
    expect(worded(NotNull({ message: 'own' }), null, 'de')).toBe('own');
  });

  it('holds the template behind a key', () => {
    expect(worded(Email({ message: '{user.taken}' }), 'a', 'de')).toBe('value ist vergeben');
    expect(worded(Email({ message: '{only.english}!' }), 'a', 'de')).toBe('in English!');
  });

  it('is a DeclarationError when it lacks a key, for a user rule too', () => {
    for (const rule of [Email({ message: '{user.gone}' }), Assert(() => true, { message: '{gone}' })]) {
      expect(() => worded(rule, 'a', 'en')).toThrow(
        /^Subject\.value: .*gone', which is not in messages\.en\. Add it there/,
      );
    }
  });

  it('is a DeclarationError when it names an unknown parameter, in any locale', () => {
    expect(() => worded(Email(), 'a', 'en', { messages: { de: { Email: 'kein {min}' } } })).toThrow(
      "has no parameter {min} for its message in 'de'",
    );
    expect(() => new Validator({ messages: { en: { Depth: 'over {min}' } } })).toThrow(DeclarationError);
  });
});

describe('the locale', () => {
  it.each([
    ['de', 'fehlt'],
    ['de-AT', 'fehlt'],
    ['DE_ch', 'fählt'],
    ['ja', 'must not be null'],
    [undefined, 'must not be null'],
  ])('%p finds the nearest bundle', (locale, text) => {
    expect(worded(NotNull(), null, locale)).toBe(text);
  });

  it('falls back message by message: to the wider locale, the default, and English', () => {
    const german = { defaultLocale: 'de' };
    expect(worded(NotNull(), 1, 'de-CH')).toBe('kein Text');
    expect(worded(NotNull(), null, 'fr', german)).toBe('fehlt');
    expect(worded(NotNull(), null, 'ja', german)).toBe('fehlt');
    expect(worded(NotBlank(), null, 'fr', german)).toBe('must not be blank');
  });

  it('can be English though the default is not', () => {
    expect(worded(NotNull(), null, 'en-GB', { defaultLocale: 'de' })).toBe('must not be null');
  });

  it('changes from one validation to the next', () => {
    const check = messagesFor(String, NotNull(), { messages });
    expect(['de', 'en', 'de'].flatMap((locale) => check(null, { locale }))).toEqual([
      'fehlt',
      'must not be null',
      'fehlt',
    ]);
  });
});
