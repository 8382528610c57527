import { defineBuiltIn } from '../kit/define-built-in.js';
import { signRule } from './bound-rule.js';
import { NUMERIC } from './numeric-rule.js';

/** The number, bigint or decimal string is greater than 0, and -0 is 0. Null and absent pass. */
export const Positive = defineBuiltIn({
  name: 'Positive',
  ...NUMERIC,
  message: 'must be greater than 0',
  prepare: ({ type }) => signRule(type, '>'),
});
