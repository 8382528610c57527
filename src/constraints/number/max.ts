import { defineBuiltIn } from '../kit/define-built-in.js';
import { boundRule } from './bound-rule.js';
import type { Numeric } from './decimal.js';
import { NUMERIC } from './numeric-rule.js';

/** The number, bigint or decimal string is at most `max`, in exact decimal. Null and absent pass. */
export const Max = defineBuiltIn({
  name: 'Max',
  ...NUMERIC,
  message: 'must be less than or equal to {max}',
  arity: 1,
  prepare: ({ type }, [max]: [max: Numeric]) => boundRule(type, '<=', max),
});
