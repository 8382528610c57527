import { describe, expect, it } from '@jest/globals';
import { CompareFields, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

function comparing(operator, firstType, secondType = firstType) {
  @CompareFields('first', operator, 'second')
  class Pair {
    @Valid(() => firstType) first;
    @Valid(() => secondType) second;
  }
  return Pair;
}

describe('CompareFields', () => {
  describe.each([
    ['<', [3], 'must be greater than first', 'must be after first'],
    ['<=', [2, 3], 'must be greater than or equal to first', 'must not be before first'],
    ['>', [1], 'must be less than first', 'must be before first'],
    ['>=', [1, 2], 'must be less than or equal to first', 'must not be after first'],
    ['!=', [1, 3], 'must differ from first', 'must differ from first'],
  ])('with %s', (operator, passing, ofNumbers, ofDates) => {
    const expected = (message) => [1, 2, 3].map((second) => (passing.includes(second) ? [] : [`second: ${message}`]));

    it.each([Number, BigInt])('compares a number with a %p', (type) => {
      const Pair = comparing(operator, Number, type);
      expect([1, 2, 3].map((second) => report(Pair, { first: 2, second }))).toEqual(expected(ofNumbers));
    });

    it('compares dates by instant', () => {
      const Pair = comparing(operator, Date);
      expect([1, 2, 3].map((day) => report(Pair, { first: '2026-03-02', second: `2026-03-0${day}` }))).toEqual(
        expected(ofDates),
      );
    });

    it('passes if either is null', () => {
      const Pair = comparing(operator, Number);
      expect([{}, { first: 0, second: null }, { second: 0 }].flatMap((input) => report(Pair, input))).toEqual([]);
    });
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(comparing('<', Number), { first: '9', second: 1 })).toEqual(['first: must be a number']);
  });

  it.each([
    ['==', Number, Number, 'takes an operator between its two fields'],
    ['<', String, String, "'first' is a string"],
    ['<', Date, Number, "cannot compare 'first', a date, with 'second', a number"],
  ])('refuses %s between a %p and a %p', (operator, first, second, problem) => {
    expect(problemsOf(comparing(operator, first, second))).toEqual([expect.stringContaining(problem)]);
  });
});
