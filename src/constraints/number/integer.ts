import type { RuleBody } from '../../declaration/model/rule-body.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { decimalTest } from './decimal.js';
import { decimalStringSchema, NUMERIC } from './numeric-rule.js';

const SAFE = Number.MAX_SAFE_INTEGER;

const ON_NUMBER: RuleBody = {
  test: Number.isSafeInteger,
  variant: (value: unknown) => (Number.isInteger(value) ? 'unsafe' : 'default'),
  jsonSchema: () => ({ type: 'integer', minimum: -SAFE, maximum: SAFE }),
  exactSchema: true,
  sql: (column) => `(${column} = trunc(${column}) AND ${column} BETWEEN ${-SAFE} AND ${SAFE})`,
};

const ON_BIGINT: RuleBody = { jsonSchema: () => ({}), exactSchema: true, sql: (column) => `mod(${column}, 1) = 0` };

const ON_STRING: RuleBody = { test: decimalTest(({ exponent }) => exponent >= 0), jsonSchema: decimalStringSchema };

/** The value is whole: a safe integer, any bigint, or a decimal string whose fraction is all zeros. Null and absent pass. */
export const Integer = defineBuiltIn({
  name: 'Integer',
  ...NUMERIC,
  message: { default: 'must be an integer', unsafe: `must be an integer between ${-SAFE} and ${SAFE}` },
  prepare: ({ type: { kind } }) => (kind === 'number' ? ON_NUMBER : kind === 'bigint' ? ON_BIGINT : ON_STRING),
});
