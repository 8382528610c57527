import { type ArgumentsHost, Catch, type ExceptionFilter, Inject, Optional } from '@nestjs/common';
import { throwError } from 'rxjs';
import { OPTIONS, type ValidationModuleOptions } from './options.js';
import { Responder } from './reply/responder.js';
import { sendJson } from './reply/response.js';
import { requestOf } from './request/request.js';
import { forGraphQl } from './transports/transport-error.js';
import { ValidationException } from './validation.exception.js';

/** Sends a `ValidationException` in the configured format and status. `ValidationModule` registers it. */
@Catch(ValidationException)
export class ValidationExceptionFilter implements ExceptionFilter<ValidationException> {
  readonly #responder: Responder;

  constructor(options?: ValidationModuleOptions);
  /** @internal Shares an app's responder. */
  constructor(responder: Responder);
  constructor(@Optional() @Inject(OPTIONS) source: ValidationModuleOptions | Responder = {}) {
    this.#responder = source instanceof Responder ? source : new Responder(source);
  }

  catch(caught: ValidationException, host: ArgumentsHost): unknown {
    const exception = this.#responder.finish(caught, requestOf(host));
    const body = exception.getResponse();
    switch (host.getType<string>()) {
      case 'http':
        return sendJson(host.getArgByIndex(1), exception.getStatus(), body, this.#responder.contentType);
      case 'rpc':
        return throwError(() => body);
      case 'ws':
        return host.getArgByIndex<{ emit(event: string, body: unknown): unknown }>(0).emit('exception', body);
      case 'graphql':
        throw forGraphQl(exception);
      default:
        throw exception;
    }
  }
}
