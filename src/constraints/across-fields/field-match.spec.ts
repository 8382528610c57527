import { describe, expect, it } from '@jest/globals';
import { FieldMatch, PartialType, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

function pairOf(firstType, secondType = firstType) {
  @FieldMatch('first', 'second')
  class Pair {
    @Valid(() => firstType) first;
    @Valid(() => secondType) second;
  }
  return Pair;
}

describe('FieldMatch', () => {
  it.each([
    [String, 'secret', 'secret'],
    [String, null, undefined],
    [BigInt, '7', 7],
    [Date, '2026-03-01', '2026-03-01T01:00:00+01:00'],
    [[Number], [1, 2], [1, 2]],
  ])('passes equal values (%#)', (type, first, second) => expect(report(pairOf(type), { first, second })).toEqual([]));

  it.each([
    [String, 'secret', 'Secret'],
    [String, '', undefined],
    [Number, null, 0],
    [Date, '2026-03-01', '2026-03-02'],
    [Date, '2026-03-01', null],
    [[Number], [1, 2], [2, 1]],
  ])('refuses different values, on the second field (%#)', (type, first, second) => {
    expect(report(pairOf(type), { first, second })).toEqual(['second: must match first']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(pairOf(String), { first: 1, second: '1' })).toEqual(['first: must be a string']);
  });

  it('still asks a partial class for the confirmation', () => {
    expect(report(PartialType(pairOf(String)), { first: 'secret' })).toEqual(['second: must match first']);
  });

  it('refuses fields that can never be equal', () => {
    expect(problemsOf(pairOf(String, Number))).toEqual([
      expect.stringContaining("cannot compare 'first', a string, with 'second', a number"),
    ]);
  });
});
