import { describe, expect, it } from '@jest/globals';
import {
  Absent,
  AllOf,
  Assert,
  DateTimeFormat,
  Each,
  Email,
  FieldMatch,
  Keys,
  Max,
  Min,
  Not,
  NotBlank,
  NotNull,
  recordOf,
  Size,
  Trim,
  UniqueElements,
  validate,
  validateAsync,
  ValidatedBy,
  Validator,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { de } from 'nestjs-constraints/locales';
import { dtoWith, lines, report } from '../../../test/checking.js';

const judge = (type, result, value, options?) =>
  report(
    dtoWith(
      type,
      Assert(() => result, options),
    ),
    { value },
  );

describe('a constraint that a rule returns', () => {
  it('reports with its own code, parameters and translated message', () => {
    const Invoice = dtoWith(
      [Number],
      Assert((_, { request }) => Size({ max: request.maxLines }), { message: 'unused' }),
    );
    const validator = new Validator({ messages: { de } });
    const run = (maxLines, locale?) =>
      validator.validate(Invoice, { value: [1, 2, 3] }, { request: { maxLines }, locale });
    expect(run(3).valid).toBe(true);
    expect(run(2).violations).toMatchObject([
      { path: 'value', code: 'Size', params: { max: 2 }, message: 'size must be at most 2' },
    ]);
    expect(run(1, 'de').violations[0].message).toMatch(/höchstens 1/);
  });

  it('may come from an async validator class', async () => {
    class PlanLimit {
      isValid = async () => Max(5, { code: 'Plan', message: 'your plan allows {max}' });
    }
    const { violations } = await validateAsync(dtoWith(Number, ValidatedBy(PlanLimit)), { value: 6 });
    expect(violations).toMatchObject([{ code: 'Plan', message: 'your plan allows 5' }]);
  });

  it('reports each part of AllOf, and each member under Each and Keys', () => {
    expect(judge(String, AllOf([Email(), Size({ min: 3 })]), 'a')).toEqual([
      'value: must be a well-formed email address',
      'value: size must be at least 3',
    ]);
    expect(judge([[Number]], Each(Each(Min(1))), [[1], [1, 0]])).toEqual([
      'value[1][1]: must be greater than or equal to 1',
    ]);
    expect(judge(recordOf(Number), Keys(Size({ max: 1 })), { a: 1, 'b c': 2 })).toEqual([
      'value["b c"]: size must be at most 1',
    ]);
    expect(judge([Number], UniqueElements({ reportEach: true }), [1, 1])).toEqual([
      'value[1]: must not repeat an earlier element',
    ]);
  });

  it("runs a returned rule of the user's after the built-in ones", async () => {
    const Row = dtoWith(
      String,
      Assert(() => AllOf([Size({ min: 2 }), Assert(async () => false, { message: 'taken' })])),
    );
    expect(lines(await validateAsync([Row], [{ value: 'a' }, { value: 'ab' }]))).toEqual([
      '[0].value: size must be at least 2',
      '[1].value: taken',
    ]);
  });

  it('counts as the verdict inside another constraint', () => {
    const Odd = dtoWith(Number, Not(Assert(() => Min(5))));
    expect([4, 5].map((value) => validate(Odd, { value }).violations.map(({ code }) => code))).toEqual([[], ['Not']]);
  });

  it('stops at a look-up that fails, as a field does', () => {
    expect(judge(String, AllOf([Email(), ValueOfEnum(['a@example.com'])]), 'b')).toEqual([
      'value: must be any of [a@example.com]',
    ]);
  });

  it('reports each rule of the user that fails, and the value before its members', () => {
    const never = (message) => Assert(() => false, { message });
    expect(judge(String, AllOf([never('one'), never('two')]), 'a')).toEqual(['value: one', 'value: two']);
    const Tags = dtoWith(
      [String],
      Size({ max: 9 }),
      Assert(() => AllOf([Size({ min: 2 }), Each(NotBlank())])),
    );
    expect(report(Tags, { value: [''] })).toEqual(['value: size must be at least 2', 'value[0]: must not be blank']);
  });

  it('judges null with includeNull', () => {
    expect(judge(String, NotBlank(), undefined, { includeNull: true })).toEqual(['value: must not be blank']);
    expect(judge(String, Email(), null, { includeNull: true })).toEqual([]);
  });

  it.each([[Size], [[Min(1)]], [{}], ['true']])('fails for %p, which is none', (result) => {
    expect(judge(Number, result, 5)).toEqual(['value: is not valid']);
  });

  it.each([
    [String, NotNull(), /Subject.value: @Assert returned a constraint: @NotNull checks null or absent/],
    [String, Absent(), /@Absent checks the key/],
    [String, Each(Email()), /@Each goes on a list or a record, not on a string/],
    [String, Min(1, { groups: ['x'] }), /has groups, applyIf or reportOn/],
    [String, Size({ max: -1 }), /@Size/],
    [String, FieldMatch('a', 'b'), /goes on a class/],
    [String, Trim(), /takes constraints/],
    [Date, DateTimeFormat('yyyy'), /parses a date/],
  ])('is a mistake where it cannot run (%#)', (type, result, problem) => {
    expect(() => judge(type, result, '2030-01-01')).toThrow(problem);
  });

  it('is a mistake on a class', () => {
    const Subject = dtoWith(String);
    Assert(() => NotNull())(Subject);
    expect(() => validate(Subject, {})).toThrow(/a rule on a class cannot return one/);
  });
});
