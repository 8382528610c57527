import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Assert,
  DateTimeFormat,
  Each,
  Email,
  FieldMatch,
  Keys,
  Min,
  Not,
  NotBlank,
  NotNull,
  parse,
  Pattern,
  recordOf,
  RequiredIf,
  Size,
  Valid,
  validate,
  validateAsync,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, lines, problemsOf, report } from '../../../test/checking.js';

describe('Each', () => {
  const Mails = dtoWith([String], Each(Email()));

  it.each([[['a@example.com']], [[]], [null], [undefined]])('passes %j', (value) => {
    expect(report(Mails, { value })).toEqual([]);
  });

  it("reports each element at its own path, with the inner rule's code", () => {
    const { violations } = validate(Mails, { value: ['a', 'a@example.com', 'b'] });
    expect(violations.map(({ segments, code, value }) => [segments, code, value])).toEqual([
      [['value', 0], 'Email', 'a'],
      [['value', 2], 'Email', 'b'],
    ]);
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(Mails, { value: 'a' })).toEqual(['value: must be a list']);
    expect(report(Mails, { value: [1, null, 'a'] })).toEqual([
      'value[0]: must be a string',
      'value[1]: must be a string',
      'value[2]: must be a well-formed email address',
    ]);
  });

  it('takes several rules, of which a presence rule ends the checks of its element', () => {
    const Codes = dtoWith([String], Each([Size({ min: 2 }), Pattern(/[a-z]+/), NotBlank()]));
    expect(report(Codes, { value: ['1', ' '] })).toEqual([
      'value[0]: size must be at least 2',
      'value[0]: must match "[a-z]+"',
      'value[1]: must not be blank',
    ]);
  });

  it("checks a record's values, and lists within lists", () => {
    expect(report(dtoWith(recordOf(Number), Each(Min(1))), { value: { a: 1, 'b.c': 0 } })).toEqual([
      'value["b.c"]: must be greater than or equal to 1',
    ]);
    expect(report(dtoWith([[Number]], Each([Size({ min: 1 }), Each(Min(1))])), { value: [[], [1, 0]] })).toEqual([
      'value[0]: size must be at least 1',
      'value[1][1]: must be greater than or equal to 1',
    ]);
  });

  it('implies the type of the elements, and binds through a look-up', () => {
    class Order {
      @Each(Min(1)) counts!: number[];
      @Each(ValueOfEnum(['NEW', 'OLD'], { ignoreCase: true })) kinds!: string[];
    }
    expect(parse(Order, { counts: '2', kinds: 'new' }, { source: 'text' })).toEqual({ counts: [2], kinds: ['NEW'] });
  });

  it('hands its options to each inner rule that does not set them', () => {
    const rule = Each([Min(1), Min(2, { message: 'is small', groups: ['b'] })], {
      message: 'is tiny',
      groups: ['a'],
      code: 'Low',
    });
    const Counts = dtoWith([Number], rule);
    expect(report(Counts, { value: [0] })).toEqual([]);
    const { violations } = validate(Counts, { value: [0] }, { groups: ['a', 'b'] });
    expect(violations.map(({ code, message }) => `${code} ${message}`)).toEqual(['Low is tiny', 'Low is small']);
  });

  it("runs a rule only if its own applyIf and Each's both hold", () => {
    class Counts {
      @Valid() a = false;
      @Valid() b = false;
      @Each(Min(1, { applyIf: (owner) => owner.a }), { applyIf: (owner) => owner.b }) value = [0];
    }
    expect([{ a: true }, { b: true }].flatMap((input) => report(Counts, input))).toEqual([]);
    expect(report(Counts, { a: true, b: true })).toEqual(['value[0]: must be greater than or equal to 1']);
  });

  it('asks a rule of your own only about elements that passed the built-in ones', async () => {
    const asked = [];
    const Free = dtoWith([String], Each([Assert(async (mail, { path }) => asked.push([mail, path]) === 0), Email()]));
    expect(lines(await validateAsync(Free, { value: ['a', 'b@example.com'] }))).toEqual([
      'value[0]: must be a well-formed email address',
      'value[1]: is not valid',
    ]);
    expect(asked).toEqual([['b@example.com', 'value[1]']]);
  });

  it('takes composed rules', () => {
    const Words = dtoWith([String], Each([AnyOf([Email(), Pattern(/\d+/)]), Not(Pattern(/0+/))]));
    expect(report(Words, { value: ['1', 'a', '0'] })).toEqual([
      'value[1]: must meet at least one of its rules',
      'value[2]: must not meet the rule Pattern',
    ]);
    expect(report(dtoWith([recordOf(Number)], Each(Keys(Size({ max: 1 })))), { value: [{ ab: 1 }] })).toEqual([
      'value[0].ab: size must be at most 1',
    ]);
  });

  it('gives one verdict for all elements inside another composed rule', async () => {
    const Either = dtoWith([String], AnyOf([Each(Email()), Each(Assert(async (word) => word === 'ok'))]));
    expect(lines(await validateAsync(Either, { value: ['a@example.com'] }))).toEqual([]);
    expect(lines(await validateAsync(Either, { value: ['ok', 'ok'] }))).toEqual([]);
    expect(lines(await validateAsync(Either, { value: ['ok', 'a@example.com'] }))).toEqual([
      'value: must meet at least one of its rules',
    ]);
    expect(report(dtoWith([Object], AllOf([Each(NotNull())], { message: 'has gaps' })), { value: [1, null] })).toEqual([
      'value: has gaps',
    ]);
  });

  it.each([
    [String, Each(Email()), '@Each goes on a list or a record, not on a string.'],
    [[Number], Each(Email()), '@Email goes on a string, not on a number.'],
    [[Date], AnyOf([Each(DateTimeFormat('yyyy'))]), '@Each only checks, so a part of it cannot parse a Date.'],
    [[String], Each(Email), 'each one called: Email(), not Email.'],
    [[String], Each(Valid()), '@Each takes constraints of nestjs-constraints'],
    [[String], Each([]), '@Each has no constraints.'],
    [[String], Each(RequiredIf('other', 1)), '@RequiredIf looks at siblings, so it goes directly on a field.'],
    [[String], Each(FieldMatch('a', 'b')), '@FieldMatch goes on a class.'],
  ])('refuses a wrong declaration (%#)', (type, rule, problem) => {
    expect(problemsOf(dtoWith(type, rule))).toEqual([expect.stringContaining(problem)]);
  });
});
