import { describe, expect, it } from '@jest/globals';
import { DateMin, DecimalMax, DecimalMin, Digits, Each, Min, Past, Pattern, validate } from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../test/checking.js';

const digits = (options = {}) => Digits({ integer: 5, fraction: 2, ...options });
const codes = (value, ...rules) => validate(dtoWith(String, ...rules), { value }).violations.map(({ code }) => code);

describe('the same violation', () => {
  it('is reported once for a string that is no number', () => {
    const dto = dtoWith(
      String,
      DecimalMin('1'),
      Pattern(/\d+/, { message: 'needs digits' }),
      DecimalMax('9'),
      digits(),
    );
    expect(report(dto, { value: 'abc' })).toEqual(['value: must be a number', 'value: needs digits']);
  });

  it('is reported once for a string that is no date', () => {
    expect(codes('abc', Past(), DateMin('2020-01-01'))).toEqual(['Past']);
  });

  it('is reported once for each element', () => {
    expect(report(dtoWith([String], Each(Min(1)), Each(digits())), { value: ['a', 'a'] })).toEqual([
      'value[0]: must be a number',
      'value[1]: must be a number',
    ]);
  });

  it('is reported once for a rule that is written twice', () => {
    expect(codes('0', Min(1, { message: 'low' }), Min(1, { message: 'low' }))).toEqual(['Min']);
  });

  it('is not one with a code, a payload or parameters of its own', () => {
    expect(codes('abc', Min(1), digits({ code: 'Price' }))).toEqual(['Min', 'Price']);
    expect(codes('abc', Min(1), Min(1, { payload: 'warn' }))).toEqual(['Min', 'Min']);
    expect(codes('0', Min(1, { message: 'low' }), Min(2, { message: 'low' }))).toEqual(['Min', 'Min']);
  });
});
