import { describe, expect, it } from '@jest/globals';
import {
  DecimalMax,
  DecimalMin,
  Digits,
  Max,
  Min,
  MultipleOf,
  NegativeOrZero,
  Positive,
  PositiveOrZero,
  validate,
} from 'nestjs-constraints/core';
import { dtoWith } from '../checking.js';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { nearMisses } from './near-misses.js';
import { runs } from './runs.js';

const Exact = Decimal.clone({ precision: 2000 });

const decimals = fc.stringMatching(
  /^[+-]?(?:[0-25]{1,3}|\d{1,20})(?:\.[0-25]{1,3}|\.\d{0,20})?(?:[eE][+-]?[0-3]?\d)?$/,
);
const numerics = fc.oneof(
  decimals,
  decimals.map(Number),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.bigInt(-1000n, 10n ** 30n),
);
const TYPES = { string: String, number: Number, bigint: BigInt };

/** What decimal.js reads in base ten. */
function decimalOf(text) {
  try {
    return /^[\d.eE+-]+$/.test(text) ? new Exact(text) : undefined;
  } catch {
    return undefined;
  }
}

describe('the number constraints', () => {
  it('judge numbers, bigints and decimal strings as decimal.js does', () => {
    const property = fc.property(numerics, fc.array(numerics), fc.nat(5), (bound, others, digits) => {
      const limit = new Exact(String(bound));
      const divisor = limit.isZero() ? new Exact('0.1') : limit.abs();
      const verdicts = [
        [Min(bound), (value) => value.gte(limit)],
        [Max(bound), (value) => value.lte(limit)],
        [DecimalMin(String(bound), { inclusive: false }), (value) => value.gt(limit)],
        [DecimalMax(String(bound), { inclusive: false }), (value) => value.lt(limit)],
        [MultipleOf(divisor.toString()), (value) => value.mod(divisor).isZero()],
        [
          Digits({ integer: digits + 1, fraction: digits }),
          (value) => value.abs().lt(10 ** (digits + 1)) && value.dp() <= digits,
        ],
        // Their own messages: with a bound of 0 they would repeat an earlier one, which is reported once.
        [Positive({ message: 'is not positive' }), (value) => value.gt(0)],
        [NegativeOrZero({ message: 'is positive' }), (value) => value.lte(0)],
      ];
      const names = ['Min', 'Max', 'DecimalMin', 'DecimalMax', 'MultipleOf', 'Digits', 'Positive', 'NegativeOrZero'];
      const classes = {};
      for (const value of [...others, bound, limit.toNumber(), limit.times(3).toString()]) {
        const dto = (classes[typeof value] ??= dtoWith(TYPES[typeof value], ...verdicts.map(([rule]) => rule)));
        const broken = names.filter((_name, index) => !verdicts[index][1](new Exact(String(value))));
        expect([String(value), validate(dto, { value }).violations.map(({ code }) => code)]).toEqual([
          String(value),
          broken,
        ]);
      }
    });
    fc.assert(property, runs(200));
  });
});

describe('a text that is nearly a decimal', () => {
  const texts = nearMisses(decimals, Array.from('01.e+-x_, ١')).filter((text) => !/e[+-]?\d{10}/i.test(text));

  it('meets a number constraint only if decimal.js reads it', () => {
    const dto = dtoWith(String, PositiveOrZero());
    const property = fc.property(texts, (text) => {
      expect(validate(dto, { value: text }).valid).toBe(decimalOf(text)?.gte(0) ?? false);
    });
    fc.assert(property, runs(5000));
  });

  it('is the number that decimal.js reads, unless that is past the safe integers or vanishes', () => {
    const property = fc.property(texts, (text) => {
      const decimal = decimalOf(text.trim());
      const number = decimal?.toNumber();
      const isKept = Math.abs(number) < 2 ** 53 && (number !== 0 || decimal.isZero());
      expect(validate(Number, text, { source: 'text' }).value).toBe(isKept ? number : undefined);
    });
    fc.assert(property, runs(5000));
  });
});
