import { describe, expect, it } from '@jest/globals';
import { Null } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('Null', () => {
  const check = messagesFor(Number, Null());

  it.each([null, undefined])('passes %p', (value) => expect(check(value)).toEqual([]));

  it('refuses any value, 0 too', () => expect(check(0)).toEqual(['must be null']));

  it('leaves a wrong type to the type check', () => expect(check('1')).toEqual(['must be a number']));

  it('takes no argument before its options', () => {
    expect(problemsOf(dtoWith(Number, Null('no id')))).toEqual([expect.stringContaining('@Null takes no arguments')]);
  });
});
