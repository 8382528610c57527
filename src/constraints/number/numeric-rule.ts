// What every number constraint shares.
import { WRONG_TYPE } from '../../binding/binding-rules.js';
import type { Cause, JsonSchema } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import {
  BOUND_EXPONENT_LIMIT,
  type Decimal,
  DECIMAL_PATTERN,
  decimalOf,
  decimalText,
  type Numeric,
} from './decimal.js';

export const NUMERIC = { accepts: ['number', 'bigint', 'string'], implies: 'number' } as const;

/** A double keeps this many decimal digits exactly, wherever the point is. */
export const SHORT_DIGITS = 15;

/** The most digits before or after the point that a PostgreSQL `numeric` can be declared with. */
export const SQL_DIGITS = 1000;

export function readDecimal(given: unknown, name: string): Decimal {
  const decimal = ['number', 'bigint', 'string'].includes(typeof given) ? decimalOf(given as Numeric) : undefined;
  demand(decimal, `needs a finite number, a bigint or a decimal string such as '0.01' for its ${name}.`);
  demand(Math.abs(decimal.exponent) < BOUND_EXPONENT_LIMIT, `has an exponent past 10^12 in its ${name}. Shorten it.`);
  return decimal;
}

/** A bigint as a string, so that a violation can go through `JSON.stringify`. */
export function asParam(given: Numeric): number | string {
  return typeof given === 'bigint' ? String(given) : given;
}

/** All that a schema can express about a number in a string. */
export function decimalStringSchema(): JsonSchema {
  return { pattern: DECIMAL_PATTERN };
}

const NOT_A_NUMBER: Cause = { ...WRONG_TYPE, variant: 'number', params: { expected: 'number' } };

/** What a rule has on a string, besides its test. */
export const ON_DECIMAL_STRING = {
  jsonSchema: decimalStringSchema,
  cause: (text: string): Cause | undefined => (decimalOf(text) ? undefined : NOT_A_NUMBER),
};

export function decimalSql(decimal: Decimal): string | undefined {
  return decimal.digits.length + Math.abs(decimal.exponent) <= SQL_DIGITS ? decimalText(decimal) : undefined;
}

/** A number's column as the digits that it prints as. A direct cast would round a double to 15 of them. */
export function printedDigitsSql(column: string): string {
  return `${column}::text::numeric`;
}
