import { defineBuiltIn } from '../kit/define-built-in.js';
import { type SizeBounds, sizeRule, sizeWording } from './size-rule.js';

/**
 * The count of a string's code points, a list's elements or a record's keys is within the bounds. Null and absent pass.
 * A failed `max` ends the field's checks, its elements' included.
 */
export const Size = defineBuiltIn({
  name: 'Size',
  accepts: ['string', 'list', 'record'],
  message: sizeWording('size'),
  options: ['min', 'max'],
  prepare: ({ type }, _args: [], bounds: SizeBounds) => sizeRule(type, bounds),
});
