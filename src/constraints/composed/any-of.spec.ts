import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Assert,
  Conforms,
  DateTimeFormat,
  Email,
  EnumSubset,
  Max,
  Min,
  NotBlank,
  NotNull,
  Null,
  parse,
  Pattern,
  Present,
  Size,
  Uuid,
  validate,
  validateAsync,
  ValidatedBy,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { z } from 'zod';
import { dtoWith, lines, messagesFor, problemsOf } from '../../../test/checking.js';

const NONE = ['must meet at least one of its rules'];

describe('AnyOf', () => {
  it.each([
    ['a@example.com', []],
    ['123', []],
    [null, []],
    [undefined, []],
    ['a', NONE],
    [123, ['must be a string']],
  ])('judges %j', (value, messages) => {
    expect(messagesFor(String, AnyOf([Email(), Pattern(/\d+/)]))(value)).toEqual(messages);
  });

  it('has a code of its own, and takes a message', () => {
    const { violations } = validate(dtoWith(Number, AnyOf([Max(1), Min(9)], { message: 'is middling' })), { value: 5 });
    expect(violations.map(({ code, message }) => [code, message])).toEqual([['AnyOf', 'is middling']]);
  });

  it('hands null and absent to its parts', () => {
    const judge = (...parts) =>
      [null, undefined, ' '].map((value) => messagesFor(String, AnyOf(parts))(value).length === 0);
    expect(judge(NotBlank(), AllOf([NotNull(), Email()]))).toEqual([false, false, false]);
    expect(judge(NotBlank(), Null())).toEqual([true, true, false]);
    expect(judge(NotBlank(), Present())).toEqual([true, false, true]);
  });

  it('takes composed parts', () => {
    const check = messagesFor(String, AnyOf([AllOf([Size({ max: 2 }), Pattern(/\d+/)]), AnyOf([Uuid(), Email()])]));
    expect(['12', '123', 'a@example.com'].map((value) => check(value))).toEqual([[], NONE, []]);
  });

  it('only judges with a look-up, and changes nothing', () => {
    const Size = dtoWith(String, AnyOf([ValueOfEnum(['S', 'M'], { ignoreCase: true }), Pattern(/\d+/)]));
    expect(parse(Size, { value: 's' }).value).toBe('s');
    expect(lines(validate(Size, { value: 'x' }))).toEqual([`value: ${NONE[0]}`]);
    const check = messagesFor(String, AnyOf([EnumSubset(['S', 'M'], ['S']), Email()]));
    expect([check('S'), check('M')]).toEqual([[], NONE]);
  });

  it('checks the formats of a string, and refuses to choose the parser of a date', () => {
    const formats = () => AnyOf([DateTimeFormat('dd/MM/yyyy'), DateTimeFormat('yyyy')]);
    expect(['02/01/2026', '2026', '26-1'].map((value) => messagesFor(String, formats())(value))).toEqual([
      [],
      [],
      NONE,
    ]);
    expect(problemsOf(dtoWith(Date, formats()))).toEqual([
      'Subject.value: @AnyOf only checks, so a part of it cannot parse a Date. Use @Convert, or make this a string.',
    ]);
  });

  it('tries your rules in turn, and stops at the first part that holds', async () => {
    const asked = [];
    const asking = (word) => Assert(async (value) => asked.push(word) > 0 && value === word);
    const Word = dtoWith(String, AnyOf([Email(), asking('a'), asking('b')]));
    expect(lines(await validateAsync(Word, { value: 'a@example.com' }))).toEqual([]);
    expect(lines(await validateAsync(Word, { value: 'a' }))).toEqual([]);
    expect(asked).toEqual(['a']);
    expect(lines(await validateAsync(Word, { value: 'c' }))).toEqual([`value: ${NONE[0]}`]);
  });

  it('counts what a part would report as its failure, and reports none of it', () => {
    const reporting = Assert((_value, context) => {
      context.addViolation({ message: 'is hidden' });
      return true;
    });
    const check = messagesFor(String, AnyOf([reporting, Conforms(z.string().min(2))]));
    expect([check('a'), check('ab')]).toEqual([NONE, []]);
  });

  it('gives a validator class its own params, and the context of the field', () => {
    class Equals {
      isValid(value, { params, path, locale }) {
        return `${value} ${path} ${locale}` === params.expected;
      }
    }
    const check = messagesFor(String, AnyOf([ValidatedBy(Equals, { expected: 'a value en' }), Email()]));
    expect([check('a'), check('b')]).toEqual([[], NONE]);
  });

  it.each([
    [AnyOf([]), '@AnyOf has no constraints.'],
    [AnyOf([Min(1), Email()]), '@AnyOf: @Email goes on a string, not on a number.'],
    [AnyOf([Min(1, { applyIf: () => true })]), '@AnyOf is one rule, so groups, applyIf and reportOn go on it'],
  ])('refuses a wrong declaration (%#)', (rule, problem) => {
    expect(problemsOf(dtoWith(Number, rule))).toEqual([expect.stringContaining(problem)]);
  });
});
