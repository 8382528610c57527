import { describe, expect, it } from '@jest/globals';
import { FutureOrPresent } from 'nestjs-constraints/core';
import { messagesFor } from '../../../test/checking.js';
import { problemWith } from '../../../test/conformance/string-rule.js';

const clock = () => new Date('2026-03-10T23:30:00Z');
const REFUSED = ['must be a date in the present or in the future'];

describe.each([Date, String])('FutureOrPresent on a %p', (type) => {
  const judge = (values, timeZone = 'UTC') =>
    values.map((value) => messagesFor(type, FutureOrPresent(), { clock, timeZone })(value));

  it('compares a date-time with now, to the millisecond', () => {
    expect(judge(['2026-03-10T23:29:59.999Z', '2026-03-11T00:30:00+01:00', '2026-03-10T23:30:00.001Z'])).toEqual([
      REFUSED,
      [],
      [],
    ]);
  });

  it('compares a date with today', () => {
    expect(judge(['2026-03-09', '2026-03-10', '2026-03-11'])).toEqual([REFUSED, [], []]);
  });

  it('takes today from the time zone', () => {
    expect(judge(['2026-03-10', '2026-03-11', '2026-03-12'], 'Asia/Tokyo')).toEqual([REFUSED, [], []]);
  });

  it('passes null and absent, and leaves a wrong type to the type check', () => {
    expect(judge([null, undefined, true])).toEqual([
      [],
      [],
      [expect.stringMatching(/^must be a (?:string|real date)/)],
    ]);
  });
});

describe('FutureOrPresent', () => {
  it.each(['', 'soon', '2026-02-30', '2020-01-01T10:00:00', '2030-01-01T10:00:00'])('refuses the string %j', (text) => {
    expect(messagesFor(String, FutureOrPresent(), { clock })(text)).toEqual([
      'must be a real date in the form yyyy-MM-dd, or a date-time with an offset',
    ]);
  });

  it('is a mistake on a number', () => {
    expect(problemWith(FutureOrPresent(), Number)).toContain(
      '@FutureOrPresent goes on a date or a string, not on a number',
    );
  });
});
