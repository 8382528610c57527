import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { defineFactory } from '../kit/define-built-in.js';
import { dateRangeRule, NOT_BEFORE_START, UNREADABLE_DATES } from './date-range.js';
import { namesIn, readPair } from './named-fields.js';

/**
 * The end is after the start, or with `inclusive` not before it. Both are dates, ISO strings or strings in the format
 * declared on their field, compared by instant; any other string fails. Passes if either is null. Reported on the end.
 */
export const DatesMatch = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    start: Field,
    end: Field,
    options?: { inclusive?: boolean } & ConstraintOptions<Owner>,
  ) => ClassConstraint<'DatesMatch', Field, 'date' | 'string', Target>
>({
  name: 'DatesMatch',
  message: { default: 'must be after {start}', inclusive: NOT_BEFORE_START, ...UNREADABLE_DATES },
  arity: 2,
  options: ['inclusive'],
  fieldNames: namesIn,
  prepareObject(target, [start, end]: [unknown, unknown], { inclusive = false }: { inclusive?: boolean }) {
    demandBoolean('inclusive', inclusive);
    return dateRangeRule(readPair(target, start, end), inclusive, inclusive ? 'inclusive' : 'default');
  },
});
