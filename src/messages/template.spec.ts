import { describe, expect, it } from '@jest/globals';
import { DecimalMin, Email, Label, Length, Min, Null, Size } from 'nestjs-constraints/core';
import { fr } from 'nestjs-constraints/locales';
import { dtoWith, messagesFor, problemsOf } from '../../test/checking.js';

const worded = (message, value = 'abc') =>
  messagesFor(String, [Label('Name'), Size({ min: 1, max: 2, message })])(value)[0];

describe('a template', () => {
  it('names its parameters, the label and the value', () => {
    expect(worded('{label}: {value} is not {min} to {max}')).toBe('Name: abc is not 1 to 2');
  });

  it.each([
    ['{{min}}', '{min}'],
    ['{{min}', '{min}'],
    ['{{{min}}}', '{1}'],
    ['{} { min } {1} }', '{} { min } {1} }'],
  ])('reads %s as %s', (template, text) => {
    expect(worded(template)).toBe(text);
  });

  it('is read once, and what goes in stays text', () => {
    expect(worded('{value}', '{max} {{ $& ${1}')).toBe('{max} {{ $& ${1}');
  });

  it('repeats each value anew, and at most 100 characters of it', () => {
    const messages = messagesFor(String, Email({ message: '{value}' }));
    expect([...messages('a'), ...messages('b'.repeat(500))]).toEqual(['a', 'b'.repeat(100)]);
  });

  it("calls no toString of a client's object", () => {
    expect(messagesFor(Object, Null({ message: '{value}' }))([1, { toString: 1 }, []])).toEqual(['1, {…}, […]']);
  });

  it('may give way to a function of the violation, whose result is text', () => {
    expect(worded(({ path, params, value, message }) => `{min} ${path} ${params.max} ${value}: ${message}`)).toBe(
      '{min} value 2 abc: size must be between 1 and 2',
    );
  });

  it('is a DeclarationError with an unknown parameter of a built-in', () => {
    expect(problemsOf(dtoWith(String, Email({ message: 'not {mni}' })))).toEqual([
      "Subject.value: @Email has no parameter {mni} for its message in 'en'. Use label, value, or write {{ for a brace.",
    ]);
  });
});

describe('a plural', () => {
  const CHARACTERS = '{max, plural, =0 {nothing} one {# character} other {# characters}}';
  const forMax = (message, max, settings = {}, locale?) =>
    messagesFor(String, Size({ max, message }), settings)('x'.repeat(30), { locale })[0];

  it('picks an exact number, then a category, then other', () => {
    expect([0, 1, 2].map((max) => forMax(`at most ${CHARACTERS}!`, max))).toEqual([
      'at most nothing!',
      'at most 1 character!',
      'at most 2 characters!',
    ]);
  });

  it('counts in the language of the bundle that it stands in', () => {
    const messages = {
      en: { size: CHARACTERS },
      ru: { size: '{max,plural,one{# знак}few{# знака}other{# знаков}}' },
      fr: {},
    };
    expect([21, 22, 25].map((max) => forMax('{size}', max, { messages }, 'ru'))).toEqual([
      '21 знак',
      '22 знака',
      '25 знаков',
    ]);
    const english = { en: { size: '{max, plural, one {one} other {many}}' }, fr: {} };
    expect(forMax('{size}', 0, { messages: english }, 'fr')).toBe('many');
  });

  it("counts in the default locale in a rule's own message", () => {
    expect(forMax('{max, plural, one {un} other {des}}', 0, { messages: { fr: {} }, defaultLocale: 'fr' })).toBe('un');
  });

  it('counts as English does in a bundle that is named for no language', () => {
    expect(forMax('{size}', 1, { messages: { '1337': { size: CHARACTERS } }, defaultLocale: '1337' })).toBe(
      '1 character',
    );
  });

  it.each([
    ['{max, plural, other {{min} to #}}', '1 to 2'],
    ['{max, plural, other {{min, plural, one {# of {max}} other {}} #}}}}', '1 of 2 2}'],
    ["{max, plural, other {it's '#' {{ }}}} #", "it's '2' {{ }} #"],
    ['{label, plural, one {a} other {b}}', 'b'],
    ['{{max, plural, other {#}', '{max, plural, other {#}'],
  ])('reads %s as %s', (template, text) => {
    expect(worded(template)).toBe(text);
  });

  it('may hold a bundle key, and the value', () => {
    const message = '{max, plural, other {{value}: # {unit.long}}}';
    const messages = messagesFor(String, Size({ max: 1, message }), { messages: { en: { 'unit.long': 'letter' } } });
    expect([...messages('ab'), ...messages('cd')]).toEqual(['ab: 1 letter', 'cd: 1 letter']);
  });

  it.each([
    '{max, plural, one {#}}',
    '{max, plural, other {#}',
    '{max, plural, other {#',
    '{max, plural, once {#} other {#}}',
  ])('is a DeclarationError as %s', (message) => {
    expect(() => forMax(message, 1)).toThrow(`Subject.value: @Size has a broken plural in '${message}'.`);
    expect(() => forMax(undefined, 1, { messages: { de: { size: message } } })).toThrow(
      "messages.de['size']: has a broken plural",
    );
  });

  it.each(['{mxa, plural, other {#}}', '{max, plural, one {{mxa}} other {#}}'])(
    'must name parameters, unlike %s',
    (message) => {
      expect(() => forMax(message, 2)).toThrow('has no parameter {mxa}');
    },
  );
});

describe('a number in a template', () => {
  const inLocale = (locale, template, min) =>
    messagesFor(Number, DecimalMin(min, { message: '{least}' }), {
      messages: { [locale]: { least: template } },
      defaultLocale: locale,
    })(-1e9)[0];

  it.each([
    ['fr', '{min, plural, one {# litre} other {# litres}}', '1.5', '1,5 litre'],
    ['de', '{min, plural, other {#}} {min}', '-1234.50', '-1234,50 -1234.50'],
    ['en', '{min, plural, other {#}}', '1234.5', '1234.5'],
    ['en', '{ min , plural , other {#} }', '2', '2'],
    ['en', '{min, number}', '1234.00001', '1,234.00001'],
    ['de', '{ min,number }', '1234.5', '1.234,5'],
    ['en', '{min, number}', '12345678901234567890.1', '12,345,678,901,234,567,890.1'],
    ['en', '{min, number, integer}', '1234.6', '1,235'],
    ['en', '{min, number, percent}', '0.125', '12.5%'],
    ['de', '{min, plural, other {{min, number} l}}', '1000', '1.000 l'],
    ['1337', '{min, number}', '1000', '1,000'],
    ['en', '{label, number}', '1', 'value'],
    ['en', '{red, green} {min, numbers} {{min, date}}', '1', '{red, green} {min, numbers} {min, date}'],
  ])('is written in %s, by %s, for %s as %s', (locale, template, min, text) => {
    expect(inLocale(locale, template, min)).toBe(text);
  });

  it('is not grouped in a built-in message', () => {
    const messages = messagesFor(String, Length({ min: 10_000 }), { messages: { fr } });
    expect(messages('a', { locale: 'fr' })).toEqual(['doit comporter au moins 10000 caractères']);
  });

  it.each([
    '{min, date}',
    '{min, time, short}',
    '{min, select, a {b} other {c}}',
    '{min, selectordinal, other {#th}}',
    '{min, choice, 0#none|1#one}',
    '{min, spellout}',
    '{min, number, currency}',
    '{min, number, ::compact-short}',
    '{min, number',
  ])('is a DeclarationError as %s', (message) => {
    const problem = `has an ICU form that is not supported in '${message}'.`;
    expect(problemsOf(dtoWith(Number, Min(1, { message })))).toEqual([expect.stringContaining(problem)]);
    expect(() => inLocale('de', message, '1')).toThrow(`messages.de['least']: ${problem}`);
  });

  it('must name a parameter', () => {
    expect(() => inLocale('en', '{mni, number}', '1')).toThrow('has no parameter {mni}');
  });
});
