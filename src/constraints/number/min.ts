import { defineBuiltIn } from '../kit/define-built-in.js';
import { boundRule } from './bound-rule.js';
import type { Numeric } from './decimal.js';
import { NUMERIC } from './numeric-rule.js';

/** The number, bigint or decimal string is at least `min`, in exact decimal. Null and absent pass. */
export const Min = defineBuiltIn({
  name: 'Min',
  ...NUMERIC,
  message: 'must be greater than or equal to {min}',
  arity: 1,
  prepare: ({ type }, [min]: [min: Numeric]) => boundRule(type, '>=', min),
});
