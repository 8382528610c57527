import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadIban } from '../../libraries/libraries.cjs';
import { separatedCode } from './separated-code.js';

const MAX_LENGTH = 34;

/**
 * What follows the check digits, for the countries where ibantools departs from release 101 of the SWIFT registry.
 * The library's table is left alone, since the app may use it too.
 */
const CORRECTED_LAYOUTS = new Map([
  ['BY', /^[A-Z\d]{4}\d{4}[A-Z\d]{16}$/],
  ['DO', /^[A-Z\d]{4}\d{20}$/],
  ['GE', /^[A-Z]{2}\d{16}$/],
  ['IE', /^[A-Z]{4}\d{14}$/],
  ['PK', /^[A-Z]{4}[A-Z\d]{16}$/],
  ['PS', /^[A-Z]{4}[A-Z\d]{21}$/],
  ['TR', /^\d{6}[A-Z\d]{16}$/],
  ['VG', /^[A-Z]{4}\d{16}$/],
]);

/** By ISO 7064's MOD 97-10, in which A counts as 10 and Z as 35. */
function hasRightCheckDigits(code: string): boolean {
  const digits = `${code.slice(4)}${code.slice(0, 2)}00`.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  return code.slice(2, 4) === String(98n - (BigInt(digits) % 97n)).padStart(2, '0');
}

/**
 * An IBAN with its country's layout and the right check digits, in any case.
 * Spaces and hyphens may separate the groups. Null and absent pass.
 */
export const Iban = defineBuiltIn({
  name: 'Iban',
  accepts: ['string'],
  message: 'must be a valid IBAN',
  prepare() {
    const isIban = loadIban();
    return separatedCode('digits and letters', (code) => {
      const layout = CORRECTED_LAYOUTS.get(code.slice(0, 2));
      if (layout) return layout.test(code.slice(4)) && hasRightCheckDigits(code);
      return code.length <= MAX_LENGTH && isIban(code);
    });
  },
});
