import { type ArgumentsHost, Catch, type ExceptionFilter, Inject, Optional } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { Class } from '../declaration/class.js';
import { OPTIONS, type ValidationModuleOptions } from './options.js';
import { Responder } from './reply/responder.js';
import { transportNamed } from './transports/transports.js';
import { ValidationException } from './validation.exception.js';

/** Whether its `@Catch` names `ValidationException`, or a subclass that this exception is of. */
function asksFor(exception: ValidationException, filter: ExceptionFilter): boolean {
  const named = (Reflect.getMetadata('__filterCatchExceptions__', filter.constructor) as Class[] | undefined) ?? [];
  return named.some((type) => type.prototype instanceof ValidationException && exception instanceof type);
}

/** Sends a `ValidationException` in the configured format and status. `ValidationModule` registers it. */
@Catch(ValidationException)
export class ValidationExceptionFilter implements ExceptionFilter<ValidationException> {
  readonly #responder: Responder;
  readonly #config: ApplicationConfig | undefined;

  constructor(options?: ValidationModuleOptions);
  /** @internal The module's filter, which shares its app's responder and knows the other global filters. */
  constructor(responder: Responder, config: ApplicationConfig);
  constructor(
    @Optional() @Inject(OPTIONS) source: ValidationModuleOptions | Responder = {},
    config?: ApplicationConfig,
  ) {
    this.#responder = source instanceof Responder ? source : new Responder(source);
    this.#config = source instanceof Responder ? config : undefined;
  }

  catch(caught: ValidationException, host: ArgumentsHost): unknown {
    // Nest prefers the filter that was registered last, and the root module's come before ours.
    const theirs = this.#config?.getGlobalFilters().findLast((filter) => filter !== this && asksFor(caught, filter));
    if (theirs) return theirs.catch(caught, host);
    const [transport, call] = [transportNamed(host.getType()), host.getArgs<unknown[]>()];
    return transport.reply(this.#responder.finish(caught, transport.requestOf(call)), call, this.#responder);
  }
}
