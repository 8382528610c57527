import { describe, expect, it } from '@jest/globals';
import { NotNull } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('NotNull', () => {
  it('passes any value, falsy ones too', () => {
    expect([0, '', false, []].flatMap((value) => messagesFor(Object, NotNull())(value))).toEqual([]);
  });

  it.each([null, undefined])('refuses %p', (value) => {
    expect(messagesFor(String, NotNull())(value)).toEqual(['must not be null']);
  });

  it('passes absent and refuses null with ifPresent', () => {
    const check = messagesFor(String, NotNull({ ifPresent: true }));
    expect(check(undefined)).toEqual([]);
    expect(check(null)).toEqual(['must not be null']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(messagesFor(String, NotNull())(1)).toEqual(['must be a string']);
  });

  it('refuses an option that it does not have', () => {
    expect(problemsOf(dtoWith(String, NotNull({ ifSent: true })))).toEqual([
      expect.stringContaining("@NotNull has no option 'ifSent'"),
    ]);
  });
});
