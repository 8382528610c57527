import { describe, expect, it } from '@jest/globals';
import { MultipleOf } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('MultipleOf', () => {
  it.each([
    [Number, 0.1, [0.3, -0.7, 0, 1e300, null, undefined], [0.1 + 0.2, 0.35, 1e-300]],
    [Number, 0.01, [0.07, 19.99, 1.1], [0.075]],
    [Number, 30, [90, -30, 3e22], [100, 30.5, 1e22]],
    [Number, '1e-20', [3e-20, 0.1], [1e-21]],
    [BigInt, 7n, ['700000000000000000000007'], ['700000000000000000000008']],
    [String, '0.25', ['1.750', '-5e-1', '1e999999999'], ['0.3', '1e-999999999']],
    [String, 1024, ['1e10'], ['1e9']],
  ])('judges a %p by %p in decimal', (type, divisor, good, bad) => {
    const check = messagesFor(type, MultipleOf(divisor));
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual([`must be a multiple of ${divisor}`]);
  });

  it('judges a million digits, in the number or in its exponent', () => {
    const check = messagesFor(String, MultipleOf(3));
    const ones = '1'.repeat(999_999);
    expect([ones, `${ones}1`, `3e${ones}`, `1e${ones}`].map((value) => check(value).length)).toEqual([0, 1, 0, 1]);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, MultipleOf(2))('4')).toEqual(['must be a number']));

  it.each([0, -2, '0.0'])('refuses the divisor %j', (divisor) => {
    expect(problemsOf(dtoWith(Number, MultipleOf(divisor)))).toEqual([
      expect.stringContaining('needs a divisor greater than 0'),
    ]);
  });
});
