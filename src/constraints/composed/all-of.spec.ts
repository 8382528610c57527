import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  Assert,
  DateTimeFormat,
  Each,
  Email,
  FieldMatch,
  Min,
  NotBlank,
  NotNull,
  parse,
  Pattern,
  RequiredIf,
  Size,
  Valid,
  validate,
  validateAsync,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, lines, messagesFor, problemsOf, report } from '../../../test/checking.js';

describe('AllOf', () => {
  const parts = [NotBlank(), Size({ min: 3, max: 5 }), Pattern(/[a-z]+/)];
  const Handle = AllOf(parts);

  it.each([
    ['abc', []],
    ['A', ['size must be between 3 and 5', 'must match "[a-z]+"']],
    [' ', ['must not be blank']],
    [null, ['must not be blank']],
    [undefined, ['must not be blank']],
    [1, ['must be a string']],
  ])('reports each part for %j', (value, messages) => {
    expect(messagesFor(String, Handle)(value)).toEqual(messages);
  });

  it.each([
    ['abc', []],
    ['A', ['needs 3 to 5 letters']],
    ['abcdef', ['needs 3 to 5 letters']],
    [' ', ['needs 3 to 5 letters']],
    [null, ['needs 3 to 5 letters']],
    [undefined, ['needs 3 to 5 letters']],
    [1, ['must be a string']],
  ])('with a message, reports once for %j', (value, messages) => {
    expect(messagesFor(String, AllOf(parts, { message: 'needs {min} to {max} letters' }))(value)).toEqual(messages);
  });

  it("has the parts' codes, or its own with a message", () => {
    const codes = (rule) => validate(dtoWith(String, rule), { value: 'A' }).violations.map(({ code }) => code);
    expect(codes(Handle)).toEqual(['Size', 'Pattern']);
    expect(codes(AllOf(parts, { message: 'is bad' }))).toEqual(['AllOf']);
  });

  it('passes null when its parts do', () => {
    expect(messagesFor(String, AllOf([Email()], { message: 'is bad' }))(null)).toEqual([]);
  });

  it('can be reused, nested and left to imply the type', () => {
    const Required = AllOf([NotNull(), AllOf([Email()])]);
    class Mails {
      @Required from!: string | null;
      @Each(Required) to!: string[];
    }
    expect(report(Mails, { from: 1, to: ['a'] })).toEqual([
      'from: must be a string',
      'to[0]: must be a well-formed email address',
    ]);
  });

  it('hands groups to its parts', () => {
    const check = messagesFor(String, AllOf([Email(), Size({ min: 2, groups: ['b'] })], { groups: ['a'] }));
    expect(check('a')).toEqual([]);
    expect(check('a', { groups: ['b'] })).toEqual(['size must be at least 2']);
    expect(check('a', { groups: ['a'] })).toEqual(['must be a well-formed email address']);
  });

  it('binds through the look-up or parser of a part, also with a message', () => {
    const Kind = dtoWith(String, AllOf([ValueOfEnum(['NEW'], { ignoreCase: true })], { message: 'is bad' }));
    const Day = dtoWith(Date, AllOf([DateTimeFormat('dd/MM/yyyy')], { message: 'is bad' }));
    expect([parse(Kind, { value: 'new' }).value, parse(Day, { value: '02/01/2026' }).value]).toEqual([
      'NEW',
      new Date('2026-01-02'),
    ]);
    expect([...report(Kind, { value: 1 }), ...report(Day, { value: '2026-01-02' })]).toEqual([
      'value: is bad',
      'value: is bad',
    ]);
  });

  it('with a message, asks your rules in turn, after the built-in ones', async () => {
    const asked = [];
    const asking = (name, verdict) => Assert(async () => asked.push(name) > 0 && verdict);
    const Mail = dtoWith(
      String,
      AllOf([asking('a', true), asking('b', false), asking('c', true), Email()], { message: 'is bad' }),
    );
    expect(lines(await validateAsync(Mail, { value: 'a' }))).toEqual(['value: is bad']);
    expect(asked).toEqual([]);
    expect(lines(await validateAsync(Mail, { value: 'a@example.com' }))).toEqual(['value: is bad']);
    expect(asked).toEqual(['a', 'b']);
  });

  it('with a message, judges elements only once they are bound', () => {
    const Counts = dtoWith([Number], AllOf([Size({ max: 2 }), Each(Min(1))], { message: 'is bad' }));
    expect(report(Counts, { value: ['1', '2'] }, { source: 'text' })).toEqual([]);
    expect(report(Counts, { value: [0] })).toEqual(['value: is bad']);
    expect(report(Counts, { value: [1, 1, 1] })).toEqual(['value: is bad']);
    expect(report(Counts, { value: ['a'] })).toEqual(['value[0]: must be a number']);
  });

  it('bundles rules for a class, and rules that look at siblings', () => {
    @AllOf([FieldMatch('a', 'b'), Assert(() => false, { message: 'is refused' })])
    class Pair {
      @Valid() a?: string;
      @AllOf([RequiredIf('a', 'x'), Email()]) b?: string;
    }
    expect(report(Pair, { a: 'y' })).toEqual(['b: must match a', ': is refused']);
    expect(report(Pair, { a: 'x' })).toEqual(['b: must not be null when a is x', 'b: must match a']);
  });

  it('on a class, says that it cannot have a message', () => {
    @AllOf([FieldMatch('a', 'b')], { message: 'is bad' })
    class Pair {
      @Valid() a?: string;
      @Valid() b?: string;
    }
    expect(problemsOf(Pair)).toEqual([
      'Pair: @AllOf on a class reports each part by itself. Give the message to the parts.',
    ]);
  });

  it.each([
    [AllOf([]), '@AllOf has no constraints.'],
    [AllOf(Email(), Size({ max: 1 })), 'before its options, which must be an object.'],
    [AllOf([Email(), 'NotNull']), '@AllOf takes constraints of nestjs-constraints'],
    [AllOf([Each(Email())]), '@Each goes on a list or a record, not on a string.'],
    [
      AllOf([Email({ groups: ['a'] })], { message: 'is bad' }),
      '@AllOf is one rule, so groups, applyIf and reportOn go on it',
    ],
    [AllOf([Email()], { message: 'under {min}' }), '@AllOf has no parameter {min}'],
  ])('refuses a wrong declaration (%#)', (rule, problem) => {
    expect(problemsOf(dtoWith(String, rule))).toEqual([expect.stringContaining(problem)]);
  });
});
