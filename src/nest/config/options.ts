import type { ModuleMetadata, PipeTransform, Type } from '@nestjs/common';
import type { RequestContext, ValidationRequest } from '../../declaration/model/constraint-context.js';
import type { Group } from '../../declaration/model/groups.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { ValidatorSettings } from '../../engine/settings.js';

/** What a function in `errorFormat` receives besides the violations. */
export interface ErrorContext {
  readonly statusCode: number;
  readonly locale: string;
  /** The platform's request, when there is one. */
  readonly request: ValidationRequest | undefined;
}

/** The shape of the error body: a built-in one by name, or a function that makes it. */
export type ErrorFormat =
  'spring' | 'problem' | 'nest' | ((violations: readonly Violation[], context: ErrorContext) => unknown);

/** The settings of a `Validator`, and those that only an app has. */
export interface ValidationModuleOptions extends ValidatorSettings {
  /** The HTTP status of a validation error: 400 by default, and often 422. */
  statusCode?: number;
  /** The shape of the error body, `'spring'` by default. */
  errorFormat?: ErrorFormat;
  /** Replaces `Accept-Language`. The nearest locale among the bundles is taken, else the default. */
  resolveLocale?(request: ValidationRequest): string | undefined;
  /**
   * The groups for this request, such as its user's roles, which are added to the route's. It runs after the guards,
   * and not where there is no request. In a reply these groups only open `@OnlyInGroups` fields.
   */
  resolveGroups?(request: ValidationRequest): readonly Group[];
  /** Called once for each call that is refused, for a log or a metric. If it throws, that is logged. */
  onViolations?(violations: readonly Violation[], context: RequestContext): unknown;
  /** A pipe, such as Nest's own, for every parameter that has none of our rules, plain ones included. */
  fallback?: PipeTransform<unknown, unknown>;
  /** Makes every warning at start-up a `DeclarationError`, so that it shows in tests too. */
  strict?: boolean;
}

/** What a class in `useClass` or `useExisting` implements. */
export interface ValidationOptionsFactory {
  createValidationOptions(): ValidationModuleOptions | Promise<ValidationModuleOptions>;
}

/** Options that come from other providers. Pass one of `useFactory`, `useClass` and `useExisting`. */
export interface ValidationModuleAsyncOptions extends Pick<ModuleMetadata, 'imports'> {
  inject?: readonly unknown[];
  useFactory?: (...dependencies: never[]) => ValidationModuleOptions | Promise<ValidationModuleOptions>;
  useClass?: Type<ValidationOptionsFactory>;
  useExisting?: Type<ValidationOptionsFactory>;
}

export const OPTIONS: symbol = Symbol.for('nestjs-constraints.options');

/** The options that a `Validator` takes. */
export function validatorSettingsOf(options: ValidationModuleOptions): ValidatorSettings {
  const {
    statusCode: _status,
    errorFormat: _format,
    resolveLocale: _locale,
    resolveGroups: _groups,
    onViolations: _onViolations,
    fallback: _fallback,
    strict: _strict,
    ...settings
  } = options;
  return settings;
}
