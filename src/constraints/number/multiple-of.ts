import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { type Decimal, decimalTest, decimalText, integerDigits, multiplesOf, type Numeric } from './decimal.js';
import {
  asParam,
  decimalSql,
  NUMERIC,
  ON_DECIMAL_STRING,
  printedDigitsSql,
  readDecimal,
  SHORT_DIGITS,
} from './numeric-rule.js';

const SHORT = 10 ** SHORT_DIGITS;

function isShort(divisor: Decimal): boolean {
  return Math.max(divisor.digits.length, integerDigits(divisor), -divisor.exponent) <= SHORT_DIGITS;
}

/** Counts in units of the divisor's last decimal place, for as long as doubles do that exactly. */
function numberTest(divisor: Decimal, exact: (value: number) => boolean): (value: number) => boolean {
  const places = Math.max(0, -divisor.exponent);
  const scale = Number(`1e${places}`);
  const step = Number(`${divisor.digits}e${divisor.exponent + places}`);
  return (value) => {
    const units = Math.round(value * scale);
    return Math.abs(units) < SHORT ? units / scale === value && units % step === 0 : exact(value);
  };
}

/** Schema validators divide in binary, which agrees with decimal only for a whole divisor and a value below 2^53. */
function multipleSchema(divisor: Decimal): JsonSchema | undefined {
  if (divisor.exponent < 0 || !isShort(divisor)) return undefined;
  return {
    anyOf: [
      { multipleOf: Number(decimalText(divisor)) },
      { exclusiveMinimum: Number.MAX_SAFE_INTEGER },
      { exclusiveMaximum: Number.MIN_SAFE_INTEGER },
    ],
  };
}

/** The number, bigint or decimal string is a multiple of `divisor` in exact decimal, as 0.3 is of 0.1. Null and absent pass. */
export const MultipleOf = defineBuiltIn({
  name: 'MultipleOf',
  ...NUMERIC,
  message: 'must be a multiple of {divisor}',
  arity: 1,
  prepare({ type: { kind } }, [given]: [divisor: Numeric]) {
    const divisor = readDecimal(given, 'divisor');
    demand(divisor.sign > 0, 'needs a divisor greater than 0.');
    const params = { divisor: asParam(given) };
    const exact = decimalTest(multiplesOf(divisor));
    if (kind === 'string') return { params, test: exact, ...ON_DECIMAL_STRING };
    // Past 2^53, PostgreSQL and JavaScript may print a double as different whole numbers. What divides 1 divides both.
    const literal = kind === 'bigint' || exact(1) ? decimalSql(divisor) : undefined;
    return {
      params,
      test: kind === 'number' && isShort(divisor) ? numberTest(divisor, exact) : exact,
      jsonSchema: () => multipleSchema(divisor),
      sql: (column) => literal && `mod(${printedDigitsSql(column)}, ${literal}) = 0`,
    };
  },
});
