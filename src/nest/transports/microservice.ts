import { throwError } from 'rxjs';
import { isKeyed } from '../../binding/shapes.js';
import type { ExceptionFactory } from '../errors/exception-factory.js';
import { toJsonText } from '../errors/http-response.js';
import { ValidationException } from '../errors/validation.exception.js';
import type { CallArguments, Transport } from './transport.js';

const INVALID_ARGUMENT = 3;

/** The details travel percent-encoded in a trailer, and by default most clients take 8 kB of those in all. */
const MAX_DETAILS = 6000;

const PATTERNS = 'microservices:pattern';

let RpcException: new (error: object) => Error;
let RequestContextHost: { create(pattern: string, data: unknown, context: never): unknown };

/**
 * What Nest would inject into a scoped controller as `REQUEST`. Of a handler's several patterns, only the context may
 * know which it was.
 */
function requestFor([data, context]: CallArguments, callback: object = {}): unknown {
  const [first, ...others] = [Reflect.getMetadata(PATTERNS, callback) as string].flat();
  const named = others.length > 0 ? (context as { getPattern?(): string } | undefined)?.getPattern?.() : undefined;
  return RequestContextHost.create(named ?? (first as string), data, context as never);
}

/** gRPC alone passes a third argument, its call. */
function isGrpc(call: CallArguments): boolean {
  return typeof (call[2] as { sendMetadata?: unknown } | undefined)?.sendMetadata === 'function';
}

/** The body as JSON, with as many of the first violations as fit. */
function detailsOf(exception: ValidationException, exceptions: ExceptionFactory): string {
  const { violations } = exception;
  const details = toJsonText(exception.getResponse());
  if (encodeURI(details).length <= MAX_DETAILS || violations.length <= 1) return details;
  return detailsOf(exceptions.create(violations.slice(0, violations.length >> 1), undefined), exceptions);
}

/** A gRPC client is shown only `code` and `details`. The body's own keys are there for the app's filters. */
function errorBody(exception: ValidationException, call: CallArguments, exceptions: ExceptionFactory): object {
  const body = exception.getResponse() as object;
  if (!isGrpc(call)) return body;
  return { ...(isKeyed(body) && body), code: INVALID_ARGUMENT, details: detailsOf(exception, exceptions) };
}

export const MICROSERVICE: Transport = {
  name: 'rpc',
  markers: [PATTERNS],
  payloadIndex: 0,
  contextIdIndex: 4,
  scopeOf: requestFor,
  async load() {
    try {
      ({ RpcException } = await import('@nestjs/microservices/exceptions/rpc-exception.js'));
      ({ RequestContextHost } = await import('@nestjs/microservices/context/request-context-host.js'));
      const { RpcContextCreator } = await import('@nestjs/microservices/context/rpc-context-creator.js');
      return { prototype: RpcContextCreator.prototype, methodIndex: 3 };
    } catch {
      return undefined;
    }
  },
  requestOf: () => undefined,
  sendsNumbersAsText: isGrpc,
  // A broker's event is handled whether or not its sender is still there.
  isDisconnected: (call) => isGrpc(call) && (call[2] as { cancelled?: unknown }).cancelled === true,
  errorFor: (exception, call, exceptions) =>
    Object.assign(new RpcException(errorBody(exception, call, exceptions)), { cause: exception }),
  sendError: (exception, call, exceptions) => throwError(() => errorBody(exception, call, exceptions)),
};
