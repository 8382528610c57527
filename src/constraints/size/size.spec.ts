import { describe, expect, it } from '@jest/globals';
import { recordOf, Size } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Size', () => {
  it.each([
    [String, ['ab', 'abc', null], ['a', 'abcd']],
    [[Number], [[1, 2], [1, 2, 3], undefined], [[1], [1, 2, 3, 4]]],
    [recordOf(Number), [{ a: 1, b: 2 }], [{}, { a: 1, b: 2, c: 3, d: 4 }]],
  ])('includes both bounds (%#)', (type, good, bad) => {
    const check = messagesFor(type, Size({ min: 2, max: 3 }));
    for (const value of good) expect(check(value)).toEqual([]);
    for (const value of bad) expect(check(value)).toEqual(['size must be between 2 and 3']);
  });

  it('speaks only of the bound that it has', () => {
    expect(messagesFor(String, Size({ min: 2 }))('a')).toEqual(['size must be at least 2']);
    expect(messagesFor(String, Size({ max: 0 }))('a')).toEqual(['size must be at most 0']);
  });

  it('lets a message name a bound that is missing', () => {
    expect(messagesFor(String, Size({ min: 2, message: '{min} to {max}' }))('a')).toEqual(['2 to ∞']);
    expect(messagesFor(String, Size({ max: 1, message: '{min} to {max}' }))('ab')).toEqual(['0 to 1']);
  });

  it('does not look at the elements of a list that is too long', () => {
    expect(messagesFor([Number], Size({ max: 1 }))(['a', 'b'])).toEqual(['size must be at most 1']);
  });

  it('reports a short list together with its wrong elements', () => {
    expect(messagesFor([Number], Size({ min: 2 }))(['a'])).toEqual(['size must be at least 2', 'must be a number']);
  });

  it('does not measure a value of the wrong type', () => {
    expect(messagesFor([String], Size({ max: 1 }))('abc')).toEqual(['must be a list']);
  });

  it.each([
    [undefined, 'has no bound'],
    [{ min: -1 }, 'min must be a whole number'],
    [{ max: 1.5 }, 'max must be a whole number'],
    [{ max: '3' }, 'max must be a whole number'],
    [{ min: 3, max: 2 }, 'has min 3 above max 2'],
  ])('refuses the bounds %j', (bounds, problem) => {
    expect(problemsOf(dtoWith(String, Size(bounds)))).toEqual([expect.stringContaining(`@Size ${problem}`)]);
  });
});
