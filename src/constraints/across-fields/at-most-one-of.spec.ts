import { describe, expect, it } from '@jest/globals';
import { AtMostOneOf, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

@AtMostOneOf(['code', ['from', 'to']], { reportOn: 'code' })
class Discount {
  @Valid() code?: string;
  @Valid() from?: number;
  @Valid() to?: number;
}

describe('AtMostOneOf', () => {
  it.each([{}, { code: null, from: null }, { code: '' }, { from: 0, to: 0 }])('passes %j', (input) => {
    expect(report(Discount, input)).toEqual([]);
  });

  it.each([
    [{ code: '', from: 0, to: 0 }, 'code: only one of [code, from + to] may be given'],
    [{ to: 1 }, 'code: one of [code, from + to] is given only in part'],
  ])('says what is wrong with %j', (input, line) => expect(report(Discount, input)).toEqual([line]));

  it('leaves a wrong type to the type check', () =>
    expect(report(Discount, { to: 'x' })).toEqual(['to: must be a number']));

  it('refuses a single entry', () => {
    @AtMostOneOf([['from', 'to']])
    class Wrong extends Discount {}
    expect(problemsOf(Wrong)).toEqual([expect.stringContaining('at least two entries')]);
  });
});
