import { describe, expect, it } from '@jest/globals';
import * as core from 'nestjs-constraints/core';
import { de } from 'nestjs-constraints/locales';
import { dtoWith, messagesFor } from '../../../test/checking.js';

const { Min, validate } = core;

describe('a string that is no number', () => {
  it.each([
    ['Min', 3],
    ['Max', 3],
    ['DecimalMin', '3'],
    ['DecimalMax', '3'],
    ['Range', { min: 1, max: 3 }],
    ['Positive', undefined],
    ['PositiveOrZero', undefined],
    ['Negative', undefined],
    ['NegativeOrZero', undefined],
    ['MultipleOf', 3],
    ['Digits', { integer: 1, fraction: 0 }],
  ])('is told so by %s, under that code', (code, argument) => {
    for (const value of ['abcd', '', '9 ', '1,5'])
      expect(validate(dtoWith(String, Reflect.get(core, code)(argument)), { value }).violations).toMatchObject([
        { code, message: 'must be a number' },
      ]);
  });

  it("does not take the place of the bound's message for the next value", () => {
    const messages = messagesFor(String, Min(3));
    expect(['2', 'abcd', '2'].flatMap((text) => messages(text))).toEqual([
      'must be greater than or equal to 3',
      'must be a number',
      'must be greater than or equal to 3',
    ]);
  });

  it("is worded by the rule's message, its own code, Type.number and its name, in that order", () => {
    const worded = (options, bundle) =>
      messagesFor(String, Min(3, options), { messages: { de: bundle } })('abcd', { locale: 'de' })[0];
    expect(worded({ message: 'eigen' }, de)).toBe('eigen');
    expect(worded({ code: 'AGE' }, { ...de, AGE: 'Alter' })).toBe('Alter');
    expect(worded({}, de)).toBe('muss eine Zahl sein');
    expect(worded({}, { Type: 'kein {expected}' })).toBe('kein number');
    expect(worded({}, { Min: 'ab {min}' })).toBe('ab 3');
  });
});
