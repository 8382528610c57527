import { describe, expect, it } from '@jest/globals';
import { Max } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Max', () => {
  it.each([
    [Number, [9.5, -20, null, undefined], [9.500_000_000_000_002]],
    [BigInt, ['9', '-10'], ['10']],
    [String, ['9.50', '-1e999999999'], ['9.50000000000000000001']],
  ])('includes its bound (%p)', (type, good, bad) => {
    const check = messagesFor(type, Max(9.5));
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be less than or equal to 9.5']);
  });

  it('judges a million digits, in the number or in its exponent', () => {
    const check = messagesFor(String, Max(1));
    const nines = '9'.repeat(1_000_000);
    expect([`0.${nines}`, `1e-${nines}`, nines, `1e${nines}`, `${nines}x`].map((value) => check(value).length)).toEqual(
      [0, 0, 1, 1, 1],
    );
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, Max(1))(true)).toEqual(['must be a number']));

  it('refuses a missing bound', () => {
    expect(problemsOf(dtoWith(Number, Max()))).toEqual([expect.stringContaining('for its max')]);
  });
});
