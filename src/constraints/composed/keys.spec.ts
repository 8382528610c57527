import { describe, expect, it } from '@jest/globals';
import {
  AnyOf,
  Assert,
  Each,
  Keys,
  Min,
  Not,
  parse,
  Pattern,
  recordOf,
  Size,
  Trim,
  validate,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

describe('Keys', () => {
  const Prices = dtoWith(recordOf(Number), Keys(Pattern(/[A-Z]{3}/)), Each(Min(1)));

  it.each([{ EUR: 1 }, {}, null, undefined])('passes %j', (value) => {
    expect(report(Prices, { value })).toEqual([]);
  });

  it("reports at the key's path, with the inner rule's code and the key as its value", () => {
    const [violation] = validate(Prices, { value: { 'e u': 1 } }).violations;
    expect([violation.path, violation.code, violation.value]).toEqual(['value["e u"]', 'Pattern', 'e u']);
  });

  it('checks the value of a bad key too', () => {
    expect(report(Prices, { value: { eur: 0 } })).toEqual([
      'value.eur: must match "[A-Z]{3}"',
      'value.eur: must be greater than or equal to 1',
    ]);
  });

  it.each([[[1]], ['EUR']])('leaves %j to the type check', (value) => {
    expect(report(Prices, { value })).toEqual(['value: must be an object']);
  });

  it('never changes a key', () => {
    const Names = dtoWith(recordOf(String), Keys(ValueOfEnum(['DE'], { ignoreCase: true })));
    expect(parse(Names, { value: { de: 'a' } }).value).toEqual({ de: 'a' });
    expect(report(Names, { value: { fr: 'a' } })).toEqual(['value.fr: must be any of [DE]']);
    expect(parse(dtoWith(recordOf(String), Trim(), Keys(Size({ min: 3 }))), { value: { ' a ': ' b ' } }).value).toEqual(
      { ' a ': 'b' },
    );
  });

  it('takes composed rules and your own', () => {
    const Names = dtoWith(recordOf(String), Keys([Not(Pattern(/_.*/)), Assert((key) => key !== 'id')]));
    expect(report(Names, { value: { _a: '', id: '', name: '' } })).toEqual([
      'value._a: must not meet the rule Pattern',
      'value.id: is not valid',
    ]);
  });

  it('gives one verdict for all keys inside another composed rule', () => {
    const Names = dtoWith(recordOf(String), AnyOf([Keys(Pattern(/\d/)), Keys(Pattern(/[a-z]/))]));
    expect(report(Names, { value: { a: '', b: '' } })).toEqual([]);
    expect(report(Names, { value: { a: '', 1: '' } })).toEqual(['value: must meet at least one of its rules']);
  });

  it.each([
    [[String], Keys(Size({ max: 1 })), '@Keys goes on a record, not on a list.'],
    [recordOf(String), Keys(Each(Min(1))), '@Each goes on a list or a record, not on a string.'],
    [recordOf(String), Keys(), '@Keys takes constraints of nestjs-constraints'],
  ])('refuses a wrong declaration (%#)', (type, rule, problem) => {
    expect(problemsOf(dtoWith(type, rule))).toEqual([expect.stringContaining(problem)]);
  });
});
