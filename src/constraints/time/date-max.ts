import { defineBuiltIn } from '../kit/define-built-in.js';
import { dateBoundRule } from './date-bound.js';
import { NOT_ISO } from './time-text.js';

/**
 * The date or date string is not after `max`; with `inclusive: false`, it is before it. If either has no
 * time, they are compared by day, in the `timeZone` setting. Null and absent pass.
 */
export const DateMax = defineBuiltIn({
  name: 'DateMax',
  accepts: ['date', 'string'],
  implies: 'date',
  message: { default: 'must not be after {max}', exclusive: 'must be before {max}', notIso: NOT_ISO },
  arity: 1,
  options: ['inclusive'],
  prepare: ({ type }, [max]: [max: Date | string], { inclusive }: { inclusive?: boolean }) =>
    dateBoundRule(type, 'max', max, inclusive),
});
