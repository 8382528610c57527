import { defineBuiltIn } from '../kit/define-built-in.js';
import { codeList } from './code-list.js';
import { loadCurrencyCodes } from '../../libraries/libraries.cjs';

/**
 * Codes of ISO 4217 that are missing from validator's list: the Arab accounting dinar, the Caribbean guilder and
 * Zimbabwe Gold.
 */
const RECENT = ['XAD', 'XCG', 'ZWG'];

/**
 * The string is an ISO 4217 code, in upper case. A few recently withdrawn ones, such as ANG, still pass. Null and
 * absent pass.
 */
export const CurrencyCode = defineBuiltIn({
  name: 'CurrencyCode',
  accepts: ['string'],
  message: 'must be a three-letter currency code, such as EUR',
  prepare: () => codeList([...loadCurrencyCodes(), ...RECENT]),
});
