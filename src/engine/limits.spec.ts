import { describe, expect, it, jest } from '@jest/globals';
import { Assert, Convert, Min, recordOf, Valid, validate, Validator } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, report } from '../../test/checking.js';

class Link {
  @Valid(() => Link) next?: object;
  @Valid(() => Object) any?: unknown;
  @Min(1) count?: number;
}

/** An object with this many levels. */
const nested = (levels) => (levels === 1 ? {} : { next: nested(levels - 1) });
const limited = (limits) => new Validator({ limits });

describe('maxDepth', () => {
  it('is 64 levels by default', () => {
    expect(report(Link, nested(64))).toEqual([]);
    expect(validate(Link, nested(65)).violations).toMatchObject([
      { code: 'Depth', message: 'must not be nested more than 64 levels deep', segments: Array(64).fill('next') },
    ]);
  });

  it('counts inside an Object value and a kept key too', () => {
    const keep = { unknownProperties: 'keep' };
    expect(report(Link, { any: nested(63), extra: nested(63) }, keep)).toEqual([]);
    expect(validate(Link, { any: [nested(63)] }).violations).toMatchObject([{ path: 'any', code: 'Depth' }]);
    expect(validate(Link, { extra: nested(64) }, keep).violations).toMatchObject([{ path: 'extra', code: 'Depth' }]);
  });

  it('counts lists and records as levels', () => {
    expect(limited({ maxDepth: 2 }).validate([recordOf(Number)], [{ a: 1 }]).valid).toBe(true);
    expect(limited({ maxDepth: 2 }).validate([recordOf([Number])], [{ a: [] }]).valid).toBe(false);
  });

  it('gives one violation for all places, beside the others', () => {
    const { violations } = limited({ maxDepth: 2 }).validate([Link], [nested(2), { next: {}, count: 0 }]);
    expect(violations.map(({ path, code }) => `${path} ${code}`)).toEqual(['[0].next Depth', '[1].count Min']);
  });
});

describe('maxViolations', () => {
  const codes = (count) =>
    limited({ maxViolations: 3 })
      .validate([Number], Array(count).fill('a'))
      .violations.map(({ code }) => code);

  it('adds one last violation at the count, and not before', () => {
    expect(codes(2)).toEqual(['Type', 'Type']);
    expect(codes(3)).toEqual(['Type', 'Type', 'Type', 'TooManyViolations']);
    expect(codes(9)).toEqual(['Type', 'Type', 'Type', 'TooManyViolations']);
  });

  it('is 100 by default, and checking stops there', () => {
    const convert = jest.fn((raw) => raw);
    const { violations } = validate([dtoWith(Number, Convert(convert))], Array(500).fill({ value: 'a' }));
    expect(violations[100]).toMatchObject({ path: '', message: 'has too many violations: checking stopped after 100' });
    expect(convert).toHaveBeenCalledTimes(100);
  });

  it('bounds what one rule adds', () => {
    const flood = Assert((_value, context) => {
      for (let count = 0; count < 500; count++) context.addViolation();
    });
    expect(messagesFor(Number, flood)(1)).toHaveLength(101);
  });
});
