import { describe, expect, it } from '@jest/globals';
import { Digits } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Digits', () => {
  it.each([
    [Number, [999.99, -0.07, 0, null, undefined], [1000, -1000, 0.001, 0.1 + 0.2, 1e21]],
    [BigInt, ['-999'], ['1000']],
    [String, ['000999.9900', '1.2345e2', '0e9'], ['1e3', '1.234', '1e-999999999', '1e999999999']],
  ])('counts digits on both sides of the point (%p)', (type, good, bad) => {
    const check = messagesFor(type, Digits({ integer: 3, fraction: 2 }));
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad)
      expect(check(value)).toEqual(['must have at most 3 digits before the decimal point and 2 after it']);
  });

  it.each([0, 20])('finds 7 fraction digits in 1e-7, with room for %i before the point', (integer) => {
    expect(messagesFor(Number, Digits({ integer, fraction: 7 }))(1e-7)).toEqual([]);
    expect(messagesFor(Number, Digits({ integer, fraction: 6 }))(1e-7)).toHaveLength(1);
  });

  it('leaves a wrong type to the type check', () => {
    expect(messagesFor(Number, Digits({ integer: 1, fraction: 0 }))('1')).toEqual(['must be a number']);
  });

  it.each([
    [{ fraction: 2 }, 'integer'],
    [{ integer: 2, fraction: -1 }, 'fraction'],
  ])('refuses the counts %j', (counts, name) => {
    expect(problemsOf(dtoWith(Number, Digits(counts)))).toEqual([
      expect.stringContaining(`@Digits ${name} must be a whole number`),
    ]);
  });
});
