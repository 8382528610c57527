import type { Group } from '../declaration/model/groups.js';
import type { Catalog } from '../messages/catalog.js';
import type { CallOptions } from './deferred/rule-queue.js';

/** Who asked for a validation: a route, a pipe, a body parser, a service, a `@Returns` or a `Validator`. */
export interface Call extends Omit<CallOptions, 'locale'> {
  /** The locale that the caller wants. Without it the request determines the locale, and without either the default applies. */
  readonly locale?: string;
}

/** Chooses one of the catalog's locales for a request. */
export type RequestLocale = (request: unknown, catalog: Catalog) => string;

/** What follows from a request. An app supplies it, as the engine cannot read one. */
export interface RequestReader {
  readonly localeOf: RequestLocale;
  /** The app's `resolveGroups`, with its result checked. */
  readonly groupsOf: ((request: unknown) => readonly Group[]) | undefined;
}
