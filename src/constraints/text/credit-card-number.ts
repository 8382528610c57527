import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadLuhn } from '../../libraries/libraries.cjs';
import { separatedCode } from './separated-code.js';

/**
 * 12 to 19 digits that pass the Luhn check, of any issuer. Spaces and hyphens may separate them. Null and absent pass.
 */
export const CreditCardNumber = defineBuiltIn({
  name: 'CreditCardNumber',
  accepts: ['string'],
  message: 'must be a valid card number',
  prepare() {
    const passesLuhn = loadLuhn();
    return separatedCode('digits', (code) => code.length >= 12 && code.length <= 19 && passesLuhn(code));
  },
});
