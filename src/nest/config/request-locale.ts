import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import { demand } from '../../declaration/problems.js';
import type { RequestLocale } from '../../engine/call.js';
import { negotiateLocale } from '../../messages/accept-language.js';
import { logFirstError } from './log.js';
import type { ValidationModuleOptions } from './options.js';

const fromAcceptLanguage: RequestLocale = (request, { locales, defaultLocale }) => {
  const header = (request as { headers?: Record<string, unknown> } | null)?.headers?.['accept-language'];
  return negotiateLocale(header, locales) ?? defaultLocale;
};

/** How an app chooses the locale of a request: with its `resolveLocale`, or else by `Accept-Language`. */
export function requestLocaleFor(options: ValidationModuleOptions): RequestLocale {
  if (options.resolveLocale === undefined) return fromAcceptLanguage;
  demand(
    typeof options.resolveLocale === 'function',
    'resolveLocale must be a function of the request. For one fixed language, use defaultLocale.',
  );
  const onError = logFirstError();
  return (request, catalog) => {
    try {
      return catalog.match(options.resolveLocale?.(request as ValidationRequest));
    } catch (error) {
      // The app's function may rely on what a guard sets, and no guard has run when a parser refuses a body.
      onError(error);
      return catalog.defaultLocale;
    }
  };
}
