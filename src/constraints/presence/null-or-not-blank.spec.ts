import { describe, expect, it } from '@jest/globals';
import { NullOrNotBlank } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('NullOrNotBlank', () => {
  const check = messagesFor(String, NullOrNotBlank());

  it.each(['a', null, undefined])('passes %j', (value) => expect(check(value)).toEqual([]));

  it.each(['', ' \n'])('refuses %j', (value) => expect(check(value)).toEqual(['must not be blank']));

  it('leaves a wrong type to the type check', () => expect(check(false)).toEqual(['must be a string']));

  it('does not go on a date', () => {
    expect(problemsOf(dtoWith(Date, NullOrNotBlank()))).toEqual([expect.stringContaining('not on a date')]);
  });
});
