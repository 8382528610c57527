import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadIban } from './libraries.cjs';
import { separatedCode } from './separated-code.js';

const MAX_LENGTH = 34;

/**
 * An IBAN with its country's layout and the right check digits, in any case.
 * Spaces and hyphens may part the groups. Null and absent pass.
 */
export const Iban = defineBuiltIn({
  name: 'Iban',
  accepts: ['string'],
  message: 'must be a valid IBAN',
  prepare() {
    const isIban = loadIban();
    return separatedCode('digits and letters', (code) => code.length <= MAX_LENGTH && isIban(code));
  },
});
