import { demand } from '../../declaration/problems.js';
import { sqlJoined } from '../across-fields/sql-logic.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { boundRule } from './bound-rule.js';
import { compare, type Numeric } from './decimal.js';
import { NUMERIC, readDecimal } from './numeric-rule.js';

/** The number, bigint or decimal string is from `min` to `max`, both included, in exact decimal. Null and absent pass. */
export const Range = defineBuiltIn({
  name: 'Range',
  ...NUMERIC,
  message: 'must be between {min} and {max}',
  options: ['min', 'max'],
  prepare({ type }, _args: [], { min, max }: { min: Numeric; max: Numeric }) {
    demand(min !== undefined && max !== undefined, 'needs both min and max. For one of them, use @Min or @Max.');
    demand(
      compare(readDecimal(min, 'min'), readDecimal(max, 'max')) <= 0,
      `has min ${min} above max ${max}, so nothing passes. Swap them.`,
    );
    const lower = boundRule(type, '>=', min);
    const upper = boundRule(type, '<=', max);
    const { test: isHighEnough } = lower;
    const { test: isLowEnough } = upper;
    return {
      params: { ...lower.params, ...upper.params },
      test: (value: never) => isHighEnough(value) && isLowEnough(value),
      ...(lower.cause && { cause: lower.cause }),
      jsonSchema: () => ({ ...lower.jsonSchema(), ...upper.jsonSchema() }),
      exactSchema: type.kind === 'number',
      sql: (column) => sqlJoined('AND', [lower.sql(column), upper.sql(column)]),
    };
  },
});
