import { describe, expect, it } from '@jest/globals';
import { DatesMatch, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

function rangeOf(type, options?) {
  @DatesMatch('start', 'end', options)
  class Stay {
    @Valid(() => type) start;
    @Valid(() => type) end;
  }
  return Stay;
}

describe('DatesMatch', () => {
  describe.each([Date, String])('on a %p', (type) => {
    const start = '2026-03-02T00:30:00+02:00';

    it('compares by instant', () => {
      expect(report(rangeOf(type), { start, end: '2026-03-01T23:00:00Z' })).toEqual([]);
      expect(report(rangeOf(type), { start, end: '2026-03-01' })).toEqual(['end: must be after start']);
    });

    it('passes equal dates only with inclusive', () => {
      const Inclusive = rangeOf(type, { inclusive: true });
      expect(report(rangeOf(type), { start, end: start })).toEqual(['end: must be after start']);
      expect(report(Inclusive, { start, end: start })).toEqual([]);
      expect(report(Inclusive, { start, end: '2026-03-01' })).toEqual(['end: must not be before start']);
    });

    it('passes if either is null', () => {
      expect([{}, { start, end: null }, { end: start }].flatMap((input) => report(rangeOf(type), input))).toEqual([]);
    });
  });

  it('says which string is no ISO date', () => {
    expect(report(rangeOf(String), { start: '2026-02-01', end: '2026-02-30' })).toEqual([
      'end: must be an ISO date or a date-time with an offset',
    ]);
    expect(report(rangeOf(String), { start: 'soon', end: '2026-02-01' })).toEqual([
      'end: cannot be compared with start, which is not an ISO date or a date-time with an offset',
    ]);
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(rangeOf(String), { start: 1, end: '2026-02-01' })).toEqual(['start: must be a string']);
  });

  it('refuses fields that are not dates, and an inclusive that is not a boolean', () => {
    expect(problemsOf(rangeOf(Number))).toEqual([
      expect.stringContaining("needs a date or a string, and 'start' is a number"),
    ]);
    expect(problemsOf(rangeOf(Date, { inclusive: 'no' }))).toEqual([
      expect.stringContaining('inclusive must be true or false'),
    ]);
  });
});
