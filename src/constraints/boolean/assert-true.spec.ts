import { describe, expect, it } from '@jest/globals';
import { AssertTrue } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('AssertTrue', () => {
  const check = messagesFor(Boolean, AssertTrue());

  it.each([true, null, undefined])('passes %p', (value) => expect(check(value)).toEqual([]));

  it('refuses false', () => expect(check(false)).toEqual(['must be true']));

  it.each(['true', 1])('does not take %j for a boolean', (value) =>
    expect(check(value)).toEqual(['must be a boolean']),
  );

  it('does not go on a string', () => {
    expect(problemsOf(dtoWith(String, AssertTrue()))).toEqual([
      expect.stringContaining('goes on a boolean, not on a string'),
    ]);
  });
});
