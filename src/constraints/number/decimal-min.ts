import { defineBuiltIn } from '../kit/define-built-in.js';
import { decimalBoundRule } from './bound-rule.js';
import type { Numeric } from './decimal.js';
import { NUMERIC } from './numeric-rule.js';

/**
 * Like `Min`, but with `inclusive: false` the bound itself fails. The bound may have an exponent. Null and absent pass.
 */
export const DecimalMin = defineBuiltIn({
  name: 'DecimalMin',
  ...NUMERIC,
  message: { default: 'must be greater than or equal to {min}', exclusive: 'must be greater than {min}' },
  arity: 1,
  options: ['inclusive'],
  prepare: ({ type }, [min]: [min: Numeric], { inclusive }: { inclusive?: boolean }) =>
    decimalBoundRule(type, '>', min, inclusive),
});
