import { describe, expect, it } from '@jest/globals';
import { DecimalMin } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('DecimalMin', () => {
  it('includes its bound by default', () => {
    const check = messagesFor(Number, DecimalMin('0.01'));
    expect([0.01, null, undefined].flatMap((value) => check(value))).toEqual([]);
    expect(check(0.009)).toEqual(['must be greater than or equal to 0.01']);
  });

  it.each([
    [Number, 20, 20.5],
    [BigInt, '20', '21'],
    [String, '20.0', '20.000000000000000000001'],
  ])('can leave its bound out (%p)', (type, bound, above) => {
    const check = messagesFor(type, DecimalMin('2e1', { inclusive: false }));
    expect(check(bound)).toEqual(['must be greater than 2e1']);
    expect(check(above)).toEqual([]);
  });

  it.each([
    ['0.30000000000000000001', true, 0.3, 1],
    ['0.29999999999999999999', false, 0.3, 0],
    ['1e-999999999', true, 0, 1],
    ['1e-999999999', true, Number.MIN_VALUE, 0],
    ['1e999999999', true, Number.MAX_VALUE, 1],
    ['-1e999999999', false, -Number.MAX_VALUE, 0],
  ])('keeps %s (inclusive: %p) apart from the double %p', (bound, inclusive, value, violations) => {
    expect(messagesFor(Number, DecimalMin(bound, { inclusive }))(value)).toHaveLength(violations);
  });

  it('leaves a wrong type to the type check', () =>
    expect(messagesFor(String, DecimalMin('1'))(2)).toEqual(['must be a string']));

  it.each([
    ['1,5', undefined, 'needs a finite number'],
    ['1e9999999999999999', undefined, 'has an exponent past'],
    ['1', { inclusive: 'no' }, 'inclusive must be true or false'],
  ])('refuses %j with %j', (bound, options, problem) => {
    expect(problemsOf(dtoWith(Number, DecimalMin(bound, options)))).toEqual([expect.stringContaining(problem)]);
  });
});
