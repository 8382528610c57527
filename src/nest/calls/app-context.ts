import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { within } from '../../declaration/applied/applied-constraint.js';
import { demand } from '../../declaration/problems.js';
import { Engine } from '../../engine/engine.js';
import type { ValidatorSettings } from '../../engine/settings.js';
import { validatorSettingsOf, type ValidationModuleOptions } from '../config/options.js';
import { requestGroupsFor } from '../config/request-groups.js';
import { requestLocaleFor } from '../config/request-locale.js';
import { ExceptionFactory } from '../errors/exception-factory.js';
import type { ValidatorClasses } from './validator-classes.js';

/** The objects made from one app's options, which its routes, services, pipe and filter share. */
export class AppContext {
  readonly exceptions: ExceptionFactory;
  readonly engine: Engine;

  /** Throws a `DeclarationError` for a bad option. `resolveByDefault` is used if the options have no `resolve`. */
  constructor(
    readonly options: ValidationModuleOptions,
    resolveByDefault?: ValidatorSettings['resolve'],
  ) {
    const { fallback, strict = false, resolve = resolveByDefault } = options;
    this.exceptions = new ExceptionFactory(options, (request) => this.engine.localeOf({ request }));
    demand(
      fallback === undefined || typeof fallback?.transform === 'function',
      'fallback must be the instance of a pipe, such as new ValidationPipe().',
    );
    const requestLocale = requestLocaleFor(options);
    demand(typeof strict === 'boolean', 'strict must be true or false.');
    this.engine = new Engine(
      { ...validatorSettingsOf(options), resolve },
      { localeOf: requestLocale, groupsOf: requestGroupsFor(options) },
    );
    within(UNREADABLE_BODY, () => this.engine.catalog.verify(UNREADABLE_BODY));
  }

  /** `providers`, unless the app's `resolve` option makes the validator classes in place of Nest's container. */
  validatorsAmong(providers: ValidatorClasses): ValidatorClasses | undefined {
    return this.options.resolve ? undefined : providers;
  }
}
