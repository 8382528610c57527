import { describe, expect, it } from '@jest/globals';
import { EndDateField, StartDateField, validate } from 'nestjs-constraints/core';
import { dtoWith, problemsOf } from '../../../test/checking.js';

describe('StartDateField', () => {
  it('makes a date of a field that nothing else describes', () => {
    class Stay {
      @StartDateField() from;
      @EndDateField() to;
    }
    expect(validate(Stay, { from: '2026-03-01' }).value.from.toISOString()).toBe('2026-03-01T00:00:00.000Z');
  });

  it('needs an end', () => {
    expect(problemsOf(dtoWith(Date, StartDateField()))).toEqual([
      'Subject.value: @StartDateField has no partner. Put @EndDateField() on another field of this class.',
    ]);
  });

  it('stands on one field only', () => {
    class Stay {
      @StartDateField() from?: Date;
      @StartDateField() since?: Date;
      @EndDateField() to?: Date;
    }
    expect(problemsOf(Stay)).toContainEqual(expect.stringContaining('finds @StartDateField on from and since'));
  });

  it('refuses options, which belong to the end', () => {
    class Stay {
      @StartDateField({ message: 'too late' }) from?: Date;
      @EndDateField() to?: Date;
    }
    expect(problemsOf(Stay)).toEqual([expect.stringContaining('Stay.from: @StartDateField takes no options')]);
  });
});
