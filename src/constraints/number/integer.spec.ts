import { describe, expect, it } from '@jest/globals';
import { Integer } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Integer', () => {
  it.each([
    [Number, [0, -0, -3, Number.MAX_SAFE_INTEGER, null, undefined], [0.5, -1e-7]],
    [BigInt, ['99999999999999999999'], []],
    [String, ['7', '7.00', '1.5e1', '1e999999999'], ['7.01', '15e-1', '', 'seven']],
  ])('passes only whole values (%p)', (type, good, bad) => {
    const check = messagesFor(type, Integer());
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be an integer']);
  });

  it('says why a whole number past 2^53 fails', () => {
    expect(messagesFor(Number, Integer())(2 ** 53)).toEqual([
      'must be an integer between -9007199254740991 and 9007199254740991',
    ]);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, Integer())('1')).toEqual(['must be a number']));

  it('does not go on a boolean', () => {
    expect(problemsOf(dtoWith(Boolean, Integer()))).toEqual([expect.stringContaining('not on a boolean')]);
  });
});
