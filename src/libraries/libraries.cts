// CommonJS, so that each library loads when a constraint first needs it, without an `await`, in both builds.
// Each loader has a twin in `bundled-libraries.ts`.

type Check = (text: string) => boolean;

export function loadLuhn(): Check {
  return require('validator/lib/isLuhnNumber.js');
}

export function loadEan(): Check {
  return require('validator/lib/isEAN.js');
}

export function loadIsbn(): Check {
  return require('validator/lib/isISBN.js');
}

/** From ibantools, as validator lacks a dozen of the registry's countries. */
export function loadIban(): Check {
  return require('ibantools').isValidIBAN;
}

export function loadCountryCodes(): ReadonlySet<string> {
  return require('validator/lib/isISO31661Alpha2.js').CountryCodes;
}

export function loadCurrencyCodes(): ReadonlySet<string> {
  return require('validator/lib/isISO4217.js').CurrencyCodes;
}

/** The CommonJS modules that the app has loaded, by file. */
export function loadedModules(): Readonly<Record<string, { readonly exports?: unknown } | undefined>> {
  return require.cache ?? {};
}
