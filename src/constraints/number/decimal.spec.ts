import { describe, expect, it } from '@jest/globals';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { compare, decimalOf, decimalText, multiplesOf } from './decimal.js';

const Exact = Decimal.clone({ precision: 500 });
const decimals = fc.stringMatching(/^-?[0-9]{1,4}(\.[0-9]{1,4})?(e-?[0-9])?$/);

describe('exact decimals', () => {
  it.each([
    ['0012.3400', 1, '1234', -2],
    ['-1.50E+3', -1, '15', 2],
    ['+.5', 1, '5', -1],
    ['5.', 1, '5', 0],
    ['-0.0e9', 0, '', 0],
    [1e-7, 1, '1', -7],
    [1200n, 1, '12', 2],
  ])('reads %p', (value, sign, digits, exponent) => expect(decimalOf(value)).toEqual({ sign, digits, exponent }));

  it.each(['', '.', '-', 'e5', '1e', ' 1', '1\n', '1,5', '0x10', '1_000', '١', 'Infinity', NaN])(
    'finds no decimal in %j',
    (value) => {
      expect(decimalOf(value)).toBeUndefined();
    },
  );

  it('compares, divides and prints as decimal.js does', () => {
    fc.assert(
      fc.property(decimals, decimals, (first, second) => {
        expect(Math.sign(compare(decimalOf(first), decimalOf(second))) || 0).toBe(Exact(first).comparedTo(second));
        expect(Exact(decimalText(decimalOf(first))).equals(first)).toBe(true);
        fc.pre(!Exact(second).isZero());
        const isMultiple = multiplesOf(decimalOf(second));
        expect(isMultiple(decimalOf(first))).toBe(Exact(first).mod(second).isZero());
        expect(isMultiple(decimalOf(Exact(first).trunc().times(second).toString()))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});
