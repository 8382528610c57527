import { describe, expect, it } from '@jest/globals';
import { defineConstraint, Integer, IsoDate, Min, NotNull, Past, Valid } from 'nestjs-constraints/core';
import { report } from '../../../../test/checking.js';

describe('one constraint on several fields', () => {
  it('judges each by its own type', () => {
    class Stock {
      @Integer() count?: number;
      @Integer() amount?: string;
      @Past() since?: Date;
      @IsoDate() @Past() day?: string;
    }
    expect(report(Stock, { count: 1, amount: '1.0', since: '2001-02-03T00:00:00Z', day: '2001-02-03' })).toEqual([]);
    expect(report(Stock, { count: 1.5, amount: '1.5', day: '2999-02-03' })).toEqual([
      'count: must be an integer',
      'amount: must be an integer',
      'day: must be a past date',
    ]);
  });

  it('keeps the arguments and options of each', () => {
    class Limits {
      @Min(1) low?: number;
      @Min(5) high?: number;
      @NotNull({ ifPresent: true }) first?: string;
      @NotNull({ message: 'is needed' }) second?: string;
      @NotNull() third?: string;
    }
    expect(report(Limits, { low: 2, high: 2 })).toEqual([
      'high: must be greater than or equal to 5',
      'second: is needed',
      'third: must not be null',
    ]);
  });

  it("gives a constraint of the user's own an object of options for each", () => {
    const given = new Set();
    const Seen = defineConstraint({
      name: 'Seen',
      accepts: ['string'],
      message: 'is not valid',
      test: (_text, options) => given.add(options).has(options),
    });
    class Pair {
      @Seen() left?: string;
      @Seen() right?: string;
    }
    expect(report(Pair, { left: 'a', right: 'b' })).toEqual([]);
    expect(given.size).toBe(2);
  });
});

describe('a DTO that has the name of a built-in class', () => {
  it('is bound as a DTO', () => {
    class Date {
      @NotNull() day?: number;
    }
    class Booking {
      @Valid() date?: Date;
    }
    expect(report(Booking, { date: {} })).toEqual(['date.day: must not be null']);
  });
});
