import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { demandCount } from '../size/size-rule.js';
import { decimalTest, integerDigits } from './decimal.js';
import { NUMERIC, ON_DECIMAL_STRING, printedDigitsSql, SHORT_DIGITS, SQL_DIGITS } from './numeric-rule.js';

function shortNumberTest(ceiling: number, fraction: number): (value: number) => boolean {
  const scale = Number(`1e${fraction}`);
  return (value) => Math.abs(value) < ceiling && Math.round(value * scale) / scale === value;
}

/**
 * The number, bigint or decimal string has at most `integer` digits before the point and `fraction` after it.
 * Leading zeros and a fraction's trailing zeros do not count, and 1e-7 has 7 fraction digits. Null and absent pass.
 */
export const Digits = defineBuiltIn({
  name: 'Digits',
  ...NUMERIC,
  message:
    'must have at most {integer, plural, one {# digit} other {# digits}} before the decimal point and {fraction} after it',
  options: ['integer', 'fraction'],
  prepare({ type: { kind } }, _args: [], { integer, fraction }: { integer: number; fraction: number }) {
    demandCount('integer', integer);
    demandCount('fraction', fraction);
    const params = { integer, fraction };
    const exact = decimalTest((value) => integerDigits(value) <= integer && -value.exponent <= fraction);
    if (kind === 'string') return { params, test: exact, ...ON_DECIMAL_STRING };
    const ceiling = Number(`1e${integer}`);
    const isWholeNumber = kind === 'number' && fraction === 0;
    return {
      params,
      test: kind === 'number' && integer + fraction <= SHORT_DIGITS ? shortNumberTest(ceiling, fraction) : exact,
      // `multipleOf: 0.01` would refuse 0.07, so a schema says nothing of a fraction's length.
      jsonSchema: (): JsonSchema => ({
        ...(isWholeNumber && { type: 'integer' }),
        ...(ceiling < Infinity && { exclusiveMinimum: -ceiling, exclusiveMaximum: ceiling }),
      }),
      exactSchema: isWholeNumber,
      sql(column) {
        if (ceiling === Infinity || fraction > SQL_DIGITS) return undefined;
        const value = printedDigitsSql(column);
        return `(${column} > -1e${integer} AND ${column} < 1e${integer} AND ${value} = round(${value}, ${fraction}))`;
      },
    };
  },
});
