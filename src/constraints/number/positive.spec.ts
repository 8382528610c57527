import { describe, expect, it } from '@jest/globals';
import { Positive } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Positive', () => {
  it.each([
    [Number, [5e-324, null, undefined], [0, -0, -1]],
    [BigInt, ['1'], ['0', '-1']],
    [String, ['1e-999999999'], ['0.00', '-1']],
  ])('judges the sign of a %p', (type, good, bad) => {
    const check = messagesFor(type, Positive());
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be greater than 0']);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, Positive())('1')).toEqual(['must be a number']));

  it('does not go on a list', () => {
    expect(problemsOf(dtoWith([Number], Positive()))).toEqual([expect.stringContaining('wrap it in @Each()')]);
  });
});
