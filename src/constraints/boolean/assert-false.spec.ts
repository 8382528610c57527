import { describe, expect, it } from '@jest/globals';
import { AssertFalse } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('AssertFalse', () => {
  const check = messagesFor(Boolean, AssertFalse());

  it.each([false, null, undefined])('passes %p', (value) => expect(check(value)).toEqual([]));

  it('refuses true', () => expect(check(true)).toEqual(['must be false']));

  it.each(['', 0])('does not take %j for a boolean', (value) => expect(check(value)).toEqual(['must be a boolean']));

  it('does not go on a number', () => {
    expect(problemsOf(dtoWith(Number, AssertFalse()))).toEqual([
      expect.stringContaining('goes on a boolean, not on a number'),
    ]);
  });
});
