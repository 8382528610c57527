import { describe, expect, it } from '@jest/globals';
import { EndDateField, Label, StartDateField, validate } from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

class Stay {
  @StartDateField() @Label('Arrival') from?: Date;
  @EndDateField() to?: Date;
}

describe('EndDateField', () => {
  const from = '2026-03-02';

  it.each([from, '2026-03-03', null, undefined])('passes the end %p', (to) =>
    expect(report(Stay, { from, to })).toEqual([]),
  );

  it('refuses an end before the start', () => {
    expect(report(Stay, { from, to: '2026-03-01' })).toEqual(['to: must not be before Arrival']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(validate(Stay, { from, to: true }).violations.map(({ code }) => code)).toEqual(['Type']);
  });

  it('needs a start on another field', () => {
    expect(problemsOf(dtoWith(Date, EndDateField()))).toEqual([
      expect.stringContaining('Put @StartDateField() on another field'),
    ]);
    expect(problemsOf(dtoWith(Date, StartDateField(), EndDateField()))).toEqual([
      expect.stringContaining('is on the same field as its partner'),
    ]);
  });

  it('does not go on a number', () => {
    class Wrong {
      @StartDateField() from?: Date;
      @EndDateField() to?: number;
    }
    expect(problemsOf(Wrong)).toEqual([expect.stringContaining("'to' is a number")]);
  });
});
