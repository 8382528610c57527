import { describe, expect, it } from '@jest/globals';
import { Range } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Range', () => {
  it.each([
    [Number, [1, 9, null, undefined], [0.9, 9.1]],
    [BigInt, ['1', 9], ['0', '10']],
    [String, ['1', '9.0'], ['0.9', '9.01']],
  ])('includes both bounds (%p)', (type, good, bad) => {
    const check = messagesFor(type, Range({ min: 1, max: '9' }));
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['must be between 1 and 9']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(messagesFor(Number, Range({ min: 1, max: 9 }))([5])).toEqual(['must be a number']);
  });

  it.each([
    [{ min: 1 }, 'needs both min and max'],
    [{ min: 1, max: 'nine' }, 'needs a finite number'],
    [{ min: '10', max: '9' }, 'has min 10 above max 9'],
  ])('refuses the bounds %j', (bounds, problem) => {
    expect(problemsOf(dtoWith(Number, Range(bounds)))).toEqual([expect.stringContaining(`@Range ${problem}`)]);
  });
});
