import { describe, expect, it } from '@jest/globals';
import { Min, validate } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Min', () => {
  it.each([
    [Number, [1, 1.5, null, undefined], [0.999_999_999_999_999_9, -1]],
    [BigInt, ['1', '99999999999999999999'], ['0']],
    [String, ['1', '1.0', '10e-1', '1e999999999'], ['0.99999999999999999999', '1e-999999999']],
  ])('includes its bound (%p)', (type, good, bad) => {
    const check = messagesFor(type, Min(1));
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be greater than or equal to 1']);
  });

  it('keeps a bound that no double can hold', () => {
    const least = Min(9_007_199_254_740_993n);
    const tooSmall = ['must be greater than or equal to 9007199254740993'];
    expect(messagesFor(Number, least)(9_007_199_254_740_992)).toEqual(tooSmall);
    expect(messagesFor(BigInt, least)('9007199254740992')).toEqual(tooSmall);
    expect(messagesFor(BigInt, least)('9007199254740993')).toEqual([]);
  });

  it('gives a bigint bound as a parameter that JSON can carry', () => {
    const [{ params }] = validate(dtoWith(BigInt, Min(5n)), { value: '4' }).violations;
    expect(JSON.stringify(params)).toBe('{"min":"5"}');
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, Min(1))('2')).toEqual(['must be a number']));

  it.each([undefined, NaN, Infinity, 'one', [[1]]])('refuses the bound %p', (bound) => {
    expect(problemsOf(dtoWith(Number, Min(bound)))).toEqual([expect.stringContaining('@Min needs a finite number')]);
  });

  it('does not go on a date', () => {
    expect(problemsOf(dtoWith(Date, Min(1)))).toEqual([expect.stringContaining('not on a date')]);
  });
});
