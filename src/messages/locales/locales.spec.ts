import { describe, expect, it } from '@jest/globals';
import * as core from 'nestjs-constraints/core';
import * as locales from 'nestjs-constraints/locales';
import { lines, messagesFor } from '../../../test/checking.js';
import { BINDING_RULES, UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { definitionOf } from '../../constraints/kit/define-built-in.js';
import { namesIn, parseTemplate } from '../template.js';

const { Digits, Length, Min, Positive, NotNull, Size, Valid, Validator } = core;

/** Their parts, or their partner, report in their place. */
const SILENT = ['Each', 'Keys', 'StartDateField'];

const english = Object.fromEntries(
  [...Object.values(core).flatMap((each) => definitionOf(each) ?? []), ...BINDING_RULES, UNREADABLE_BODY]
    .filter(({ name }) => !SILENT.includes(name))
    .flatMap(({ name, message, wording = message }) =>
      Object.entries(typeof wording === 'string' ? { default: wording } : wording).map(([variant, template]) => [
        variant === 'default' ? name : `${name}.${variant}`,
        template,
      ]),
    )
    // Left to the app, so that its own `NotNull` wins over a shipped bundle for a missing value too.
    .filter(([key]) => key !== 'NotNull.absent'),
);

function parametersOf(bundle) {
  return Object.fromEntries(
    Object.entries(bundle).map(([key, template]) => [key, new Set(namesIn(parseTemplate(template)))]),
  );
}

describe('the bundles', () => {
  it('are these seven', () => {
    expect(Object.keys(locales)).toEqual(['de', 'es', 'fr', 'ja', 'pt', 'ru', 'zh']);
  });

  it.each(Object.entries(locales))(
    '%s has every English key and no other, each with the same parameters',
    (_name, bundle) => {
      expect(parametersOf(bundle)).toEqual(parametersOf(english));
    },
  );

  it.each(Object.entries(locales))('%s leaves no message in English', (_name, bundle) => {
    expect(Object.keys(bundle).filter((key) => bundle[key] === english[key])).toEqual([]);
  });

  it('answer for rules, their variants and wrong types in the locale that is asked for', () => {
    class Order {
      @NotNull() id!: number;
      @Min(1) count!: number;
      @Size({ max: 1 }) code!: string;
      @Valid() paid!: boolean;
    }
    const validator = new Validator({ messages: { ...locales } });
    const input = { count: 0, code: 'ab', paid: 1 };
    expect(lines(validator.validate(Order, input, { locale: 'de-AT' }))).toEqual([
      'id: muss einen Wert haben',
      'count: muss größer oder gleich 1 sein',
      'code: darf eine Größe von höchstens 1 haben',
      'paid: muss ein Wahrheitswert sein',
    ]);
    expect(lines(validator.validate(Order, input, { locale: 'ja' }))).toEqual([
      'id: 値を指定してください',
      'count: 1以上の値にしてください',
      'code: サイズは1以下にしてください',
      'paid: 真偽値を指定してください',
    ]);
  });
});

describe('the wording', () => {
  const worded = (locale, rule, value) => messagesFor(String, rule, { messages: { ...locales } })(value, { locale })[0];

  it.each([
    ['en', 'must have at most 1 digit before the decimal point and 1 after it'],
    ['de', 'darf höchstens 1 Stelle vor dem Komma und 1 danach haben'],
    ['es', 'debe tener como máximo 1 dígito entero y 1 decimal'],
    ['fr', 'doit comporter au plus 1 chiffre avant la virgule et 1 après'],
    ['pt', 'deve ter no máximo 1 dígito na parte inteira e 1 na parte decimal'],
    ['ru', 'должно содержать не больше 1 цифры до запятой и 1 после неё'],
  ])('has a singular in %s', (locale, text) => {
    expect(worded(locale, Digits({ integer: 1, fraction: 1 }), '10')).toBe(text);
  });

  it.each([
    ['de', 'darf höchstens 2 Zeichen lang sein', 'darf eine Größe von höchstens 2 haben'],
    ['es', 'debe tener como máximo 2 caracteres', 'debe tener un tamaño máximo de 2'],
    ['fr', 'doit comporter au plus 2 caractères', 'doit avoir une taille d’au plus 2'],
    ['pt', 'deve ter no máximo 2 caracteres', 'deve ter um tamanho máximo de 2'],
    ['ru', 'должно содержать не больше 2 символов', 'должно иметь размер не больше 2'],
    ['zh', '不能超过2个字符', '大小不能超过2'],
  ])("of a length counts characters in %s, and reads on from the field's name", (locale, length, size) => {
    expect([Length, Size].map((rule) => worded(locale, rule({ max: 2 }), 'abc'))).toEqual([length, size]);
  });

  it.each([
    ['de', 'muss einen Wert haben'],
    ['es', 'debe tener un valor'],
    ['fr', 'doit avoir une valeur'],
    ['ja', '値を指定してください'],
    ['pt', 'deve ter um valor'],
    ['ru', 'должно иметь значение'],
    ['zh', '必须有值'],
  ])('of NotNull in %s fits a null that was sent, and a missing value', (locale, text) => {
    expect([null, undefined].map((value) => worded(locale, NotNull(), value))).toEqual([text, text]);
  });

  it('of a bound and of a boolean is as a person says it', () => {
    expect(worded('ru', Positive(), '0')).toBe('должно быть больше 0');
    expect(locales.de.AssertTrue).toBe('muss zutreffen');
  });
});
