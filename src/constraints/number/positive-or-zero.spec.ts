import { describe, expect, it } from '@jest/globals';
import { PositiveOrZero } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('PositiveOrZero', () => {
  it.each([
    [Number, [0, -0, 1, null, undefined], [-5e-324]],
    [BigInt, ['0', '1'], ['-1']],
    [String, ['-0.0', '1'], ['-1e-999999999']],
  ])('judges the sign of a %p', (type, good, bad) => {
    const check = messagesFor(type, PositiveOrZero());
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be greater than or equal to 0']);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, PositiveOrZero())('1')).toEqual(['must be a number']));

  it('does not go on a list', () => {
    expect(problemsOf(dtoWith([Number], PositiveOrZero()))).toEqual([expect.stringContaining('wrap it in @Each()')]);
  });
});
