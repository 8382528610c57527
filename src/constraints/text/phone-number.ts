import { defineBuiltIn } from '../kit/define-built-in.js';
import { matching } from './matching.js';
import { unescapedPlus } from './unescaped-plus.js';

/** The string has the form of E.164: `+` and 7 to 15 digits, the first not 0, with no separators. Null and absent pass. */
export const PhoneNumber = defineBuiltIn({
  name: 'PhoneNumber',
  accepts: ['string'],
  message: 'must be a phone number in international form, such as +12025550123',
  prepare() {
    const rule = matching(/\+[1-9]\d{6,14}/);
    return { ...rule, cause: unescapedPlus(rule.test) };
  },
});
