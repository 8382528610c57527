import { defineBuiltIn } from '../kit/define-built-in.js';
import { signRule } from './bound-rule.js';
import { NUMERIC } from './numeric-rule.js';

/** The number, bigint or decimal string is greater than or equal to 0, and -0 is 0. Null and absent pass. */
export const PositiveOrZero = defineBuiltIn({
  name: 'PositiveOrZero',
  ...NUMERIC,
  message: 'must be greater than or equal to 0',
  prepare: ({ type }) => signRule(type, '>='),
});
