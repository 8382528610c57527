// Exact decimal arithmetic, linear in the digits written. An exponent is never expanded.
import { unlessOverflow } from '../../binding/regexp-overflow.js';

/** A number, a bigint, or a decimal string such as `'19.99'` or `'1.5e3'`. A number counts as the digits that it prints as. */
export type Numeric = number | bigint | string;

/** `sign` × `digits` × 10 ^ `exponent`. The digits neither start nor end with 0, so zero has none. */
export interface Decimal {
  readonly sign: -1 | 0 | 1;
  readonly digits: string;
  readonly exponent: number;
}

export const DECIMAL_PATTERN = String.raw`^([+-]?)([0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee]([+-]?[0-9]+))?$`;
const DECIMAL = new RegExp(DECIMAL_PATTERN);
const matchDecimal = unlessOverflow((text) => DECIMAL.exec(text), null);
const ZERO = 48;
const CHUNK_DIGITS = 60;

/** A bound's exponent stays below this, and a value's is cut off so far past it that no verdict changes. */
export const BOUND_EXPONENT_LIMIT = 1e12;
const VALUE_EXPONENT_LIMIT = 1e15;

/** Returns `undefined` for a string that is not a decimal, and for NaN and the infinities. */
export function decimalOf(value: Numeric): Decimal | undefined {
  const match = matchDecimal(String(value));
  if (!match) return undefined;
  const mantissa = match[2] as string;
  const point = mantissa.indexOf('.');
  const all = point < 0 ? mantissa : mantissa.slice(0, point) + mantissa.slice(point + 1);
  let start = 0;
  let end = all.length;
  while (start < end && all.charCodeAt(start) === ZERO) start++;
  while (start < end && all.charCodeAt(end - 1) === ZERO) end--;
  if (start === end) return { sign: 0, digits: '', exponent: 0 };
  const written = Math.max(-VALUE_EXPONENT_LIMIT, Math.min(VALUE_EXPONENT_LIMIT, Number(match[3] ?? 0)));
  return {
    sign: match[1] === '-' ? -1 : 1,
    digits: all.slice(start, end),
    exponent: written + (point < 0 ? all.length : point) - end,
  };
}

/** Makes a test of decimals into one of values. What is not a decimal fails it. */
export function decimalTest(test: (decimal: Decimal) => boolean): (value: Numeric) => boolean {
  return (value) => {
    const decimal = decimalOf(value);
    return decimal !== undefined && test(decimal);
  };
}

/** The number of digits before the point, which is negative below 0.1. */
export function integerDigits({ digits, exponent }: Decimal): number {
  return digits.length + exponent;
}

/** Negative, zero or positive, as the first is less than, equal to or greater than the second. */
export function compare(first: Decimal, second: Decimal): number {
  if (first.sign !== second.sign) return first.sign - second.sign;
  const byDigits = first.digits === second.digits ? 0 : first.digits < second.digits ? -1 : 1;
  return first.sign * (integerDigits(first) - integerDigits(second) || byDigits);
}

/** A test for the multiples of a divisor that is not zero. */
export function multiplesOf(divisor: Decimal): (value: Decimal) => boolean {
  const modulus = BigInt(divisor.digits);
  // A further zero brings only a 2 and a 5, and the modulus has fewer of each than this.
  const usefulZeros = 4 * divisor.digits.length;
  return ({ sign, digits, exponent }) => {
    if (sign === 0) return true;
    if (exponent < divisor.exponent) return false;
    const scaled = digits + '0'.repeat(Math.min(exponent - divisor.exponent, usefulZeros));
    let remainder = 0n;
    for (let at = 0; at < scaled.length; at += CHUNK_DIGITS) {
      remainder = BigInt(`${remainder}${scaled.slice(at, at + CHUNK_DIGITS)}`) % modulus;
    }
    return remainder === 0n;
  };
}

/** The decimal as text that JavaScript and PostgreSQL both read: in full if that is short, else with an exponent. */
export function decimalText(decimal: Decimal): string {
  const { sign, digits, exponent } = decimal;
  const minus = sign < 0 ? '-' : '';
  if (sign === 0) return '0';
  if (Math.abs(exponent) > 30) return `${minus}${digits}e${exponent}`;
  if (exponent >= 0) return minus + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${minus}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}
