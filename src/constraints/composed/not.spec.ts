import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Assert,
  DateTimeFormat,
  Each,
  Email,
  Min,
  Not,
  NotBlank,
  Pattern,
  Size,
  validate,
  validateAsync,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, lines, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Not', () => {
  it.each([
    ['guest', []],
    [null, []],
    [undefined, []],
    ['a@example.com', ['must not meet the rule Email']],
    [1, ['must be a string']],
  ])('judges %j', (value, messages) => {
    expect(messagesFor(String, Not(Email()))(value)).toEqual(messages);
  });

  it('has a code of its own, and names its part in params', () => {
    expect(validate(dtoWith(Number, Not(Min(1))), { value: 1 }).violations).toMatchObject([
      { code: 'Not', params: { rule: 'Min' } },
    ]);
  });

  it('turns a presence rule round, and still passes null', () => {
    const check = messagesFor(String, Not(NotBlank()));
    expect([check(' '), check(null), check('a')]).toEqual([[], [], ['must not meet the rule NotBlank']]);
  });

  it('refuses the members of a list of reserved words', () => {
    const check = messagesFor(String, Not(ValueOfEnum(['root'], { ignoreCase: true }), { message: 'is reserved' }));
    expect([check('guest'), check('ROOT')]).toEqual([[], ['is reserved']]);
  });

  it('takes composed parts', () => {
    const passing = (type, part, values) => values.filter((value) => messagesFor(type, Not(part))(value).length === 0);
    expect(passing(String, AllOf([Size({ max: 1 }), Pattern(/\d+/)]), ['1', '12', 'a'])).toEqual(['12', 'a']);
    expect(passing(String, AnyOf([Size({ max: 1 }), Pattern(/\d+/)]), ['1', '12', 'ab'])).toEqual(['ab']);
    expect(passing(String, Not(Pattern(/\d+/)), ['1', 'a'])).toEqual(['1']);
    expect(passing([Number], Each(Min(1)), [[], [1], [1, 0]])).toEqual([[1, 0]]);
  });

  it('turns a rule of your own round, and lets its error go on up', async () => {
    const Name = dtoWith(String, Not(Assert(async (name) => name === 'taken')));
    expect(lines(await validateAsync(Name, { value: 'free' }))).toEqual([]);
    expect(lines(await validateAsync(Name, { value: 'taken' }))).toEqual(['value: must not meet the rule Assert']);
    const outage = new Error('outage');
    await expect(
      validateAsync(dtoWith(String, Not(Assert(() => Promise.reject(outage)))), { value: 'a' }),
    ).rejects.toBe(outage);
  });

  it.each([
    [String, Not(Email), 'each one called: Email(), not Email.'],
    [String, Not([Email(), Size({ max: 1 })]), '@Not takes one constraint. Wrap several in AllOf or AnyOf.'],
    [Number, Not(Email()), '@Not: @Email goes on a string, not on a number.'],
    [Date, Not(DateTimeFormat('yyyy')), '@Not only checks, so a part of it cannot parse a Date.'],
  ])('refuses a wrong declaration (%#)', (type, rule, problem) => {
    expect(problemsOf(dtoWith(type, rule))).toEqual([expect.stringContaining(problem)]);
  });
});
