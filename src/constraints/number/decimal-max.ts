import { defineBuiltIn } from '../kit/define-built-in.js';
import { decimalBoundRule } from './bound-rule.js';
import type { Numeric } from './decimal.js';
import { NUMERIC } from './numeric-rule.js';

/**
 * Like `Max`, but with `inclusive: false` the bound itself fails. The bound may have an exponent. Null and absent pass.
 */
export const DecimalMax = defineBuiltIn({
  name: 'DecimalMax',
  ...NUMERIC,
  message: { default: 'must be less than or equal to {max}', exclusive: 'must be less than {max}' },
  arity: 1,
  options: ['inclusive'],
  prepare: ({ type }, [max]: [max: Numeric], { inclusive }: { inclusive?: boolean }) =>
    decimalBoundRule(type, '<', max, inclusive),
});
