import { describe, expect, it } from '@jest/globals';
import { ExactlyOneOf, PartialType, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

@ExactlyOneOf(['id', ['first', 'last'], 'isGuest'])
class Person {
  @Valid() id?: number;
  @Valid() first?: string;
  @Valid() last?: string;
  @Valid() isGuest?: boolean;
}

describe('ExactlyOneOf', () => {
  it.each([{ id: 0 }, { first: '', last: '' }, { isGuest: false, id: null }])('passes %j', (input) => {
    expect(report(Person, input)).toEqual([]);
  });

  it.each([
    [{}, ': one of [id, first + last, isGuest] must be given'],
    [{ id: null }, ': one of [id, first + last, isGuest] must be given'],
    [{ id: 1, isGuest: false }, ': only one of [id, first + last, isGuest] may be given'],
    [{ id: 1, last: 'b' }, ': only one of [id, first + last, isGuest] may be given'],
    [{ first: 'a' }, ': one of [id, first + last, isGuest] is given only in part'],
  ])('says what is wrong with %j', (input, line) => expect(report(Person, input)).toEqual([line]));

  it('leaves a wrong type to the type check', () => {
    expect(report(Person, { id: 'x', isGuest: true })).toEqual(['id: must be a number']);
  });

  it('asks a partial class for one only when every field was sent, and never takes two', () => {
    const Patch = PartialType(Person);
    const inputs = [
      {},
      { id: null },
      { id: null, first: null, last: null, isGuest: null },
      { id: 1, isGuest: true },
      { first: 'a' },
    ];
    expect(inputs.map((input) => report(Patch, input).length)).toEqual([0, 0, 1, 1, 1]);
  });

  it.each([
    [['id'], 'takes a list of at least two entries'],
    [['id', []], 'takes a list of at least one field'],
    [['id', ['id', 'last']], "names 'id' twice"],
    [['id', ['first', 'surname']], "names 'surname'"],
  ])('refuses the entries %j', (entries, problem) => {
    @ExactlyOneOf(entries)
    class Wrong extends Person {}
    expect(problemsOf(Wrong)).toEqual([expect.stringContaining(problem)]);
  });
});
