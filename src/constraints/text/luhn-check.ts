import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadLuhn } from '../../libraries/libraries.cjs';
import { separatedCode } from './separated-code.js';

/**
 * Two or more digits, the last being their Luhn check digit. Spaces and hyphens may separate them. Null and absent
 * pass.
 */
export const LuhnCheck = defineBuiltIn({
  name: 'LuhnCheck',
  accepts: ['string'],
  message: 'must be a number with a valid check digit',
  prepare() {
    const passesLuhn = loadLuhn();
    return separatedCode('digits', (code) => code.length >= 2 && passesLuhn(code));
  },
});
