import { defineBuiltIn } from '../kit/define-built-in.js';
import { durationBoundRule, NO_FIXED_DURATION } from './duration-bound.js';

/**
 * The string is an ISO duration of at most `max`; with `inclusive: false`, one shorter than it. They are compared exactly.
 * A day is 24 hours and a week 7 days, and a duration with years or months fails. Null and absent pass.
 */
export const DurationMax = defineBuiltIn({
  name: 'DurationMax',
  accepts: ['string'],
  message: {
    default: 'must be at most {max} long',
    exclusive: 'must be shorter than {max}',
    unreadable: NO_FIXED_DURATION,
  },
  arity: 1,
  options: ['inclusive'],
  prepare: (_target, [max]: [max: string], { inclusive }: { inclusive?: boolean }) =>
    durationBoundRule('max', max, inclusive),
});
