import { describe, expect, it } from '@jest/globals';
import { NegativeOrZero } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('NegativeOrZero', () => {
  it.each([
    [Number, [0, -0, -1, null, undefined], [5e-324]],
    [BigInt, ['0', '-1'], ['1']],
    [String, ['+0.0', '-1'], ['1e-999999999']],
  ])('judges the sign of a %p', (type, good, bad) => {
    const check = messagesFor(type, NegativeOrZero());
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be less than or equal to 0']);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, NegativeOrZero())('1')).toEqual(['must be a number']));

  it('does not go on a list', () => {
    expect(problemsOf(dtoWith([Number], NegativeOrZero()))).toEqual([expect.stringContaining('wrap it in @Each()')]);
  });
});
