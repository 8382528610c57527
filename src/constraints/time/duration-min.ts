import { defineBuiltIn } from '../kit/define-built-in.js';
import { durationBoundRule, NO_FIXED_DURATION } from './duration-bound.js';

/**
 * The string is an ISO duration of at least `min`; with `inclusive: false`, one longer than it. They are compared exactly.
 * A day is 24 hours and a week 7 days, and a duration with years or months fails. Null and absent pass.
 */
export const DurationMin = defineBuiltIn({
  name: 'DurationMin',
  accepts: ['string'],
  message: {
    default: 'must be at least {min} long',
    exclusive: 'must be longer than {min}',
    unreadable: NO_FIXED_DURATION,
  },
  arity: 1,
  options: ['inclusive'],
  prepare: (_target, [min]: [min: string], { inclusive }: { inclusive?: boolean }) =>
    durationBoundRule('min', min, inclusive),
});
