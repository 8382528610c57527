import { defineBuiltIn } from '../kit/define-built-in.js';
import { dateBoundRule } from './date-bound.js';
import { NOT_ISO } from './time-text.js';

/**
 * The date or date string is not before `min`; with `inclusive: false`, it is after it. If either has no
 * time, they are compared by day, in the `timeZone` setting. Null and absent pass.
 */
export const DateMin = defineBuiltIn({
  name: 'DateMin',
  accepts: ['date', 'string'],
  implies: 'date',
  message: { default: 'must not be before {min}', exclusive: 'must be after {min}', notIso: NOT_ISO },
  arity: 1,
  options: ['inclusive'],
  prepare: ({ type }, [min]: [min: Date | string], { inclusive }: { inclusive?: boolean }) =>
    dateBoundRule(type, 'min', min, inclusive),
});
