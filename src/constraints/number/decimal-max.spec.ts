import { describe, expect, it } from '@jest/globals';
import { DecimalMax } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('DecimalMax', () => {
  it('includes its bound by default', () => {
    const check = messagesFor(String, DecimalMax('99.99'));
    expect(['99.990', null, undefined].flatMap((value) => check(value))).toEqual([]);
    expect(check('99.991')).toEqual(['must be less than or equal to 99.99']);
  });

  it('can leave its bound out', () => {
    const check = messagesFor(Number, DecimalMax('-0.5', { inclusive: false }));
    expect(check(-0.5)).toEqual(['must be less than -0.5']);
    expect(check(-0.51)).toEqual([]);
  });

  it('keeps a bound apart from the double nearest to it', () => {
    expect(messagesFor(Number, DecimalMax('0.29999999999999999999'))(0.3)).toHaveLength(1);
    expect(messagesFor(Number, DecimalMax('0.30000000000000000001', { inclusive: false }))(0.3)).toEqual([]);
  });

  it("does not expand a bound's exponent for a bigint", () => {
    expect(messagesFor(BigInt, DecimalMax('1e999999999'))('123456789012345678901234567890')).toEqual([]);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(Number, DecimalMax('1'))('0')).toEqual(['must be a number']));

  it('refuses a bound that is not a decimal', () => {
    expect(problemsOf(dtoWith(Number, DecimalMax('')))).toEqual([expect.stringContaining('needs a finite number')]);
  });
});
