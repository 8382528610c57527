import { describe, expect, it } from '@jest/globals';
import { EnumSubset } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

enum Kind {
  NEW,
  OLD,
  DEFAULT,
}

describe('EnumSubset', () => {
  const check = messagesFor(Number, EnumSubset(Kind, [Kind.NEW, Kind.OLD], { by: 'name', ignoreCase: true }));

  it.each(['NEW', 'old', null, undefined])('passes %p', (value) => expect(check(value)).toEqual([]));

  it.each(['DEFAULT', 'unknown', 0, true])('lists only the subset for %p', (value) => {
    expect(check(value)).toEqual(['must be any of [NEW, OLD]']);
  });

  it('binds the rest of the enum while its group is off', () => {
    const inGroup = messagesFor(Number, EnumSubset(Kind, [Kind.NEW], { by: 'name', groups: ['create'] }));
    expect(inGroup('OLD')).toEqual([]);
    expect(inGroup('OLD', { groups: ['create'] })).toEqual(['must be any of [NEW]']);
  });

  it.each([
    [undefined, 'takes a list of at least one member'],
    [[], 'takes a list of at least one member'],
    [['NEW'], "lists 'NEW', which is not the value of a member"],
  ])('refuses the subset %j', (subset, problem) => {
    expect(problemsOf(dtoWith(Number, EnumSubset(Kind, subset)))).toEqual([expect.stringContaining(problem)]);
  });
});
