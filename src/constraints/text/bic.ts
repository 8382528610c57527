import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadCountryCodes } from '../../libraries/libraries.cjs';
import { separatedCode } from './separated-code.js';

// Since ISO 9362:2014 the first four characters may be digits too, which the libraries refuse.
const LAYOUT = /^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}(?:[A-Z\d]{3})?$/;

/** SWIFT's code for Kosovo, which ISO 3166 does not list. */
const KOSOVO = 'XK';

/**
 * A BIC (SWIFT code) of 8 or 11 characters with a real country, in any case. Spaces and hyphens may separate the
 * groups. Null and absent pass.
 */
export const Bic = defineBuiltIn({
  name: 'Bic',
  accepts: ['string'],
  message: 'must be a valid BIC',
  prepare() {
    const countries = new Set([...loadCountryCodes(), KOSOVO]);
    return separatedCode('digits and letters', (code) => LAYOUT.test(code) && countries.has(code.slice(4, 6)));
  },
});
