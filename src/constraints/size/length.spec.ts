import { describe, expect, it } from '@jest/globals';
import { Length } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Length', () => {
  const check = messagesFor(String, Length({ min: 2, max: 3 }));

  it.each(['ab', '🙂a', '🙂🙂', '🙂🙂🙂', 'e\u0301', '\ud83d\ud83d', null, undefined])('passes %j', (value) => {
    expect(check(value)).toEqual([]);
  });

  it.each(['', 'a', '🙂', 'abcd', '🙂🙂ab', '🙂🙂🙂🙂'])('counts the code points of %j', (value) => {
    expect(check(value)).toEqual(['length must be between 2 and 3']);
  });

  it('speaks only of the bound that it has', () => {
    expect(messagesFor(String, Length({ min: 1 }))('')).toEqual(['length must be at least 1']);
    expect(messagesFor(String, Length({ max: 1 }))('ab')).toEqual(['length must be at most 1']);
  });

  it('does not measure a list', () => expect(check(['a', 'b'])).toEqual(['must be a string']));

  it('does not go on a list', () => {
    expect(problemsOf(dtoWith([String], Length({ max: 1 })))).toEqual([expect.stringContaining('not on a list')]);
  });
});
