import type { ValidationException } from '../validation.exception.js';
import type { Transport } from '../wiring/nest-internals.js';

type ErrorClass = new (body: unknown) => Error;

const ERROR_CLASSES: Partial<Record<Transport, [packageName: string, exportName: string]>> = {
  ws: ['@nestjs/websockets', 'WsException'],
  rpc: ['@nestjs/microservices', 'RpcException'],
};

/** Whether the transport shows the client the body only in an error of its own kind. */
export function hasOwnError(transport: Transport): boolean {
  return transport === 'ws' || transport === 'rpc' || transport === 'graphql';
}

/** Rejects with the transport's own error. Its package is optional, and is there whenever such a handler is. */
export async function rejectOn(transport: Transport, exception: ValidationException): Promise<never> {
  if (transport === 'graphql') throw forGraphQl(exception);
  const [packageName, exportName] = ERROR_CLASSES[transport] as [string, string];
  const TransportError = ((await import(packageName)) as Record<string, ErrorClass>)[exportName] as ErrorClass;
  throw Object.assign(new TransportError(exception.getResponse()), { cause: exception });
}

/** GraphQL shows the client an error's `extensions`. These are the keys that Nest uses for its own exceptions. */
export function forGraphQl(exception: ValidationException): ValidationException {
  return Object.assign(exception, { extensions: { code: 'BAD_REQUEST', originalError: exception.getResponse() } });
}
