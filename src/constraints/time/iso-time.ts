import { timeOfDay } from '../../binding/iso-date.js';
import { OFFSET_OUTLINE, TIME_OUTLINE } from '../../binding/iso-patterns.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { unescapedPlus } from '../text/unescaped-plus.js';

const isTime = (text: string): boolean => !Number.isNaN(timeOfDay(text, 0, 'optional'));

/** The string is a time of day by RFC 3339, whose seconds and offset may be left out. Null and absent pass. */
export const IsoTime = defineBuiltIn({
  name: 'IsoTime',
  accepts: ['string'],
  message: 'must be a time such as 09:30, 09:30:00 or 09:30:00Z',
  prepare: () => ({
    test: isTime,
    cause: unescapedPlus(isTime),
    format: 'time',
    jsonSchema: () => ({ pattern: `^${TIME_OUTLINE}${OFFSET_OUTLINE}?$` }),
  }),
});
