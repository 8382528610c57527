import { defineBuiltIn } from '../kit/define-built-in.js';
import { codeList } from './code-list.js';
import { loadCountryCodes } from '../../libraries/libraries.cjs';

/** The string is an assigned ISO 3166-1 alpha-2 code, in upper case. Null and absent pass. */
export const CountryCode = defineBuiltIn({
  name: 'CountryCode',
  accepts: ['string'],
  message: 'must be a two-letter country code, such as DE',
  prepare: () => codeList(loadCountryCodes()),
});
