import { dateTimeInstant } from '../../binding/iso-date.js';
import { DATE_OUTLINE, OFFSET_OUTLINE, TIME_OUTLINE } from '../../binding/iso-patterns.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { unescapedPlus } from '../text/unescaped-plus.js';

const isDateTime = (text: string): boolean => !Number.isNaN(dateTimeInstant(text));

/**
 * The string is a date-time by RFC 3339, with its offset. As for a `Date`, the seconds may be left out.
 * It stays a string. Null and absent pass.
 */
export const IsoDateTime = defineBuiltIn({
  name: 'IsoDateTime',
  accepts: ['string'],
  message: 'must be a date-time with an offset, such as 2026-02-28T09:30:00Z',
  prepare: () => ({
    test: isDateTime,
    cause: unescapedPlus(isDateTime),
    format: 'date-time',
    jsonSchema: () => ({ pattern: `^${DATE_OUTLINE}[Tt]${TIME_OUTLINE}${OFFSET_OUTLINE}$` }),
  }),
});
