import { describe, expect, it } from '@jest/globals';
import { NotEmpty, recordOf } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('NotEmpty', () => {
  it.each([
    [String, ' ', ''],
    [[Number], [0], []],
    [recordOf(Number), { a: 0 }, {}],
  ])('tells filled from empty (%#)', (type, filled, empty) => {
    const check = messagesFor(type, NotEmpty());
    expect(check(filled)).toEqual([]);
    for (const value of [empty, null, undefined]) expect(check(value)).toEqual(['must not be empty']);
  });

  it('passes absent and refuses null with ifPresent', () => {
    const check = messagesFor(String, NotEmpty({ ifPresent: true }));
    expect(check(undefined)).toEqual([]);
    expect(check(null)).toEqual(['must not be empty']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(messagesFor([String], NotEmpty())({})).toEqual(['must be a list']);
  });

  it('does not go on a number', () => {
    expect(problemsOf(dtoWith(Number, NotEmpty()))).toEqual([expect.stringContaining('not on a number')]);
  });
});
