import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  DeclarationError,
  defineConstraint,
  Email,
  NotBlank,
  NotNull,
  Url,
  Uuid,
  Validator,
} from 'nestjs-constraints/core';
import { de } from 'nestjs-constraints/locales';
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

  it.each([
    ['Uuid', Uuid(), 'x', 'muss eine gültige UUID sein'],
    ['Url', Url({ dottedHost: true }), 'x', 'muss eine gültige URL (http, https) sein'],
  ])('may word options of %s that this use of it lacks', (_name, rule, value, text) => {
    expect(worded(rule, value, 'de', { messages: { de } })).toBe(text);
    expect(worded(rule, value, 'de', { messages: { de: { ...de } } })).toBe(text);
  });

  it('is a DeclarationError when the wording that a use can report names a parameter of other options', () => {
    expect(() => worded(Uuid(), 'x', 'en', { messages: { en: { Uuid: 'not of {versions}' } } })).toThrow(
      'has no parameter {versions}',
    );
    const messages = { en: { 'Url.dottedHost': 'not at {host}' } };
    expect(() => worded(Url({ dottedHost: true }), 'x', 'en', { messages })).toThrow('has no parameter {host}');
  });
});

describe('the locale', () => {
  it.each([
    ['de', 'fehlt'],
    ['de-AT', 'fehlt'],
    ['DE_ch', 'fählt'],
    ['de-Latn-CH', 'fählt'],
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

describe('a message function', () => {
  it('gets the locale of the bundle that was chosen', () => {
    const rule = NotNull({ message: ({ message }, { locale }) => `${locale}: ${message}` });
    expect(['de-AT', 'ja'].map((locale) => worded(rule, null, locale))).toEqual(['de: fehlt', 'en: must not be null']);
  });
});

describe('NotNull.absent', () => {
  const bundles = { messages: { en: { 'NotNull.absent': 'is required' }, de: { ...de, NotNull: 'fehlt' } } };

  it('words a missing value apart from a null one, in any order', () => {
    const check = messagesFor(String, NotNull(), bundles);
    expect([undefined, undefined, null, null, undefined].flatMap((value) => check(value))).toEqual([
      'is required',
      'is required',
      'must not be null',
      'must not be null',
      'is required',
    ]);
  });

  it("leaves both to the app's NotNull over a shipped bundle", () => {
    expect([undefined, null].map((value) => worded(NotNull(), value, 'de', bundles))).toEqual(['fehlt', 'fehlt']);
  });
});

describe('a shipped text', () => {
  const named = (name) => defineConstraint({ name, accepts: ['string'], message: 'is my own', test: () => false })();
  const inGerman = (rule, bundle) => worded(rule, 'a', 'de', { messages: { de: bundle } });

  it.each(['Range', 'Email'])("is not taken for a user's constraint named %s", (name) => {
    expect(inGerman(named(name), de)).toBe('is my own');
    expect(inGerman(named(name), { ...de, other: 'anders' })).toBe('is my own');
  });

  it("gives way to the app's text for that name", () => {
    expect(inGerman(named('Range'), { ...de, Range: 'ist meins' })).toBe('ist meins');
  });

  it("is not taken for another rule's code", () => {
    expect(
      inGerman(
        Assert(() => false, { code: 'Range' }),
        de,
      ),
    ).toBe('ist ungültig');
    expect(inGerman(Email({ code: 'Range' }), de)).toBe('muss eine gültige E-Mail-Adresse sein');
  });
});
