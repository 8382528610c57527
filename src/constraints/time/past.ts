import { defineBuiltIn } from '../kit/define-built-in.js';
import { againstNow } from './against-now.js';
import { NOT_ISO } from './time-text.js';

/**
 * The date or ISO string is before now, by the `clock` setting. Null and absent pass. If the field declares a format,
 * such as `@DateTimeFormat`, a string is read in that format. A value without a time is compared by day, in the
 * `timeZone` setting, and today fails.
 */
export const Past = defineBuiltIn({
  name: 'Past',
  accepts: ['date', 'string'],
  implies: 'date',
  message: { default: 'must be a past date', notIso: NOT_ISO },
  prepare: (target) => againstNow(target, (ahead) => ahead < 0),
});
