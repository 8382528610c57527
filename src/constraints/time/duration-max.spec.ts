import { describe, expect, it } from '@jest/globals';
import { DurationMax } from 'nestjs-constraints/core';
import { messagesFor } from '../../../test/checking.js';
import { itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('DurationMax', () => {
  it.each([
    ['P1D', 'PT23H59M59.999999999S', 'PT24H', 'P1DT0.000000001S'],
    ['P2W', 'P13D', 'P13DT1440M', 'PT1209601S'],
    ['PT0.5S', 'PT0.49999999999999S', 'PT000.500000000000S', 'PT0.50000000000001S'],
    ['P999999999D', 'P999999998DT86399.999999999S', 'P999999998DT24H', 'P999999999DT0.000000001S'],
  ])('of %s tells apart %s, %s and %s', (bound, shorter, same, longer) => {
    const judged = (options) =>
      [shorter, same, longer].map((text) => messagesFor(String, DurationMax(bound, options))(text));
    expect(judged({})).toEqual([[], [], [`must be at most ${bound} long`]]);
    expect(judged({ inclusive: false })).toEqual([
      [],
      [`must be shorter than ${bound}`],
      [`must be shorter than ${bound}`],
    ]);
  });

  it('judges a hundred thousand digits, and throws on no number of them', () => {
    const messages = messagesFor(String, DurationMax('P1D'));
    expect(messages(`PT${'9'.repeat(100_000)}S`)).toEqual(['must be at most P1D long']);
    expect(messages(`P${'0'.repeat(100_000)}1D`)).toEqual([]);
    expect(messages(`PT${'9'.repeat(20_000_000)}`)).toHaveLength(1);
  });

  itJudgesStrings(DurationMax('P1D'), {
    message: 'must be a duration without years or months, such as P3D or PT1H30M',
    good: ['PT24H', 'P1D'],
    bad: ['P1Y', 'P1M', 'P0M1D', 'P', 'PT', 'P1DT', '-P1D', 'p1d', 'P1W1D', 'PT1.S'],
  });

  it.each([
    ['P1M', {}, 'takes an ISO duration without years or months'],
    [5, {}, 'takes an ISO duration without years or months'],
    ['PT0.0000000001S', {}, 'has a bound that is finer than a nanosecond'],
    [`PT${'9'.repeat(50)}S`, {}, 'has a bound past 10^30 seconds'],
    ['P1D', { inclusive: 1 }, 'inclusive must be true or false'],
  ])('is a mistake with %j and %j', (bound, options, problem) => {
    expect(problemWith(DurationMax(bound, options))).toContain(`@DurationMax ${problem}`);
  });
});
