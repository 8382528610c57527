import { defineBuiltIn } from '../kit/define-built-in.js';
import { signRule } from './bound-rule.js';
import { NUMERIC } from './numeric-rule.js';

/** The number, bigint or decimal string is less than 0, and -0 is 0. Null and absent pass. */
export const Negative = defineBuiltIn({
  name: 'Negative',
  ...NUMERIC,
  message: 'must be less than 0',
  prepare: ({ type }) => signRule(type, '<'),
});
