import { describe, expect, it } from '@jest/globals';
import { CompareStrings, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

function comparing(fields, options?) {
  @CompareStrings(fields, options)
  class Texts {
    @Valid() a?: string;
    @Valid() b?: string;
    @Valid() c?: string;
    @Valid() count?: number;
  }
  return Texts;
}

describe('CompareStrings', () => {
  it.each([
    [undefined, 'x', 'X', ': [a, b] must be equal'],
    ['equalIgnoreCase', 'X', 'y', ': [a, b] must be equal'],
    ['notEqual', 'X', 'x', ': [a, b] must differ from each other'],
    ['notEqualIgnoreCase', 'y', 'X', ': [a, b] must differ from each other'],
  ])('in the mode %p, pairs x with %p and not with %p', (mode, good, bad, line) => {
    const Texts = comparing(['a', 'b'], { mode });
    expect(report(Texts, { a: 'x', b: good })).toEqual([]);
    expect(report(Texts, { a: 'x', b: bad })).toEqual([line]);
  });

  it('compares every field with every other', () => {
    const Texts = comparing(['a', 'b', 'c'], { mode: 'notEqual' });
    expect(report(Texts, { a: 'x', b: 'y', c: 'z' })).toEqual([]);
    expect(report(Texts, { a: 'x', b: 'y', c: 'x' })).toEqual([': [a, b, c] must differ from each other']);
  });

  it('passes all null and refuses some null', () => {
    const Texts = comparing(['a', 'b']);
    expect(report(Texts, { a: null })).toEqual([]);
    expect(report(Texts, { b: '' })).toEqual([': all or none of [a, b] must be given']);
  });

  it('leaves null out of the comparison with allowNull', () => {
    const Texts = comparing(['a', 'b', 'c'], { allowNull: true });
    expect(report(Texts, { a: 'x', b: null, c: 'x' })).toEqual([]);
    expect(report(Texts, { a: 'x', c: 'y' })).toEqual([': [a, b, c] must be equal']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(comparing(['a', 'b'], { mode: 'equalIgnoreCase' }), { a: 1, b: 'x' })).toEqual([
      'a: must be a string',
    ]);
  });

  it.each([
    [['a', 'count'], {}, "needs a string, and 'count' is a number"],
    [['a', 'b'], { mode: 'same' }, 'mode must be one of'],
    [['a', 'b'], { allowNull: 'no' }, 'allowNull must be true or false'],
  ])('refuses %j with %j', (fields, options, problem) => {
    expect(problemsOf(comparing(fields, options))).toEqual([expect.stringContaining(problem)]);
  });
});
