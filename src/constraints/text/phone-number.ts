import { defineBuiltIn } from '../kit/define-built-in.js';
import { matching } from './matching.js';

/** The string has the form of E.164: `+` and 7 to 15 digits, the first not 0, with no separators. Null and absent pass. */
export const PhoneNumber = defineBuiltIn({
  name: 'PhoneNumber',
  accepts: ['string'],
  message: 'must be a phone number in international form, such as +12025550123',
  prepare: () => matching(/\+[1-9]\d{6,14}/),
});
