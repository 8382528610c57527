import type { Catalog } from '../messages/catalog.js';
import type { CallOptions } from './deferred/rule-queue.js';

/** Who asked for a validation: a route, a pipe, a body parser, a service, a `@Returns` or a `Validator`. */
export interface Call extends Omit<CallOptions, 'locale'> {
  /** The locale that the caller wants. Without it the request determines the locale, and without either the default applies. */
  readonly locale?: string;
}

/** Chooses one of the catalog's locales for a request. An app supplies it, as the engine cannot read a request. */
export type RequestLocale = (request: unknown, catalog: Catalog) => string;
