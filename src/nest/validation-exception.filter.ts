import { type ArgumentsHost, Catch, type ExceptionFilter, Inject, Optional } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { Class } from '../declaration/class.js';
import { AppContext } from './calls/app-context.js';
import { OPTIONS, type ValidationModuleOptions } from './config/options.js';
import type { ExceptionFactory } from './errors/exception-factory.js';
import { ValidationException } from './errors/validation.exception.js';
import { transportNamed } from './transports/transports.js';

/** Whether the filter's `@Catch` names `ValidationException`, or a subclass that matches this exception. */
function catchesSubclass(exception: ValidationException, filter: ExceptionFilter): boolean {
  const named = (Reflect.getMetadata('__filterCatchExceptions__', filter.constructor) as Class[] | undefined) ?? [];
  return named.some((type) => type.prototype instanceof ValidationException && exception instanceof type);
}

/** Sends a `ValidationException` in the configured format and status. `ValidationModule` registers it. */
@Catch(ValidationException)
export class ValidationExceptionFilter implements ExceptionFilter<ValidationException> {
  readonly #exceptions: ExceptionFactory;
  readonly #config: ApplicationConfig | undefined;

  constructor(options?: ValidationModuleOptions);
  /** @internal The module's filter, which shares its app's context and knows the other global filters. */
  constructor(context: AppContext, config: ApplicationConfig | undefined);
  constructor(
    @Optional() @Inject(OPTIONS) given: ValidationModuleOptions | AppContext = {},
    config?: ApplicationConfig,
  ) {
    this.#exceptions = (given instanceof AppContext ? given : new AppContext(given)).exceptions;
    this.#config = given instanceof AppContext ? config : undefined;
  }

  catch(caught: ValidationException, host: ArgumentsHost): unknown {
    // Nest prefers the filter that was registered last, and the root module's come before ours.
    const appFilter = this.#config
      ?.getGlobalFilters()
      .findLast((filter) => filter !== this && catchesSubclass(caught, filter));
    if (appFilter) return appFilter.catch(caught, host);
    const [transport, call] = [transportNamed(host.getType()), host.getArgs<unknown[]>()];
    return transport.sendError(this.#exceptions.format(caught, transport.requestOf(call)), call, this.#exceptions);
  }
}
