// What a bundler gets in place of `libraries.cts`, by `#libraries` in package.json. It can drop an import that is
// not used and leave one external, and in an ESM bundle it can do neither with a `require`.
import { isValidIBAN } from 'ibantools';
import ean from 'validator/lib/isEAN.js';
import isbn from 'validator/lib/isISBN.js';
import { CountryCodes } from 'validator/lib/isISO31661Alpha2.js';
import { CurrencyCodes } from 'validator/lib/isISO4217.js';
import luhn from 'validator/lib/isLuhnNumber.js';
import type * as lazy from './libraries.cjs';

export const loadLuhn: typeof lazy.loadLuhn = () => luhn.default;
export const loadEan: typeof lazy.loadEan = () => ean.default;
export const loadIsbn: typeof lazy.loadIsbn = () => isbn.default;
export const loadIban: typeof lazy.loadIban = () => isValidIBAN;
export const loadCountryCodes: typeof lazy.loadCountryCodes = () => CountryCodes;
export const loadCurrencyCodes: typeof lazy.loadCurrencyCodes = () => CurrencyCodes;

/** The modules that the bundler left external. A browser has none. */
export const loadedModules: typeof lazy.loadedModules = () =>
  globalThis.process?.getBuiltinModule?.('module').createRequire(globalThis.process.execPath).cache ?? {};
