import { defineBuiltIn } from '../kit/define-built-in.js';
import { type SizeBounds, sizeRule, sizeWording } from './size-rule.js';

/** The count of the string's code points is within the bounds. Null and absent pass. A failed `max` ends the field's checks. */
export const Length = defineBuiltIn({
  name: 'Length',
  accepts: ['string'],
  message: sizeWording('length'),
  options: ['min', 'max'],
  prepare: ({ type }, _args: [], bounds: SizeBounds) => sizeRule(type, bounds),
});
