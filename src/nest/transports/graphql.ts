import { ValidationException } from '../errors/validation.exception.js';
import { hasLostConnection } from './http.js';
import type { Transport } from './transport.js';

interface GraphQlContext {
  readonly req?: unknown;
  readonly request?: unknown;
}

/** GraphQL shows the client an error's `extensions`. These are the keys that Nest uses for its own exceptions. */
function withExtensions(exception: ValidationException): ValidationException {
  return Object.assign(exception, { extensions: { code: 'BAD_REQUEST', originalError: exception.getResponse() } });
}

export const GRAPHQL: Transport = {
  name: 'graphql',
  markers: ['graphql:resolver_type', 'graphql:resolver_name'],
  payloadIndex: 1,
  requestOf(call) {
    const context = call[2] as GraphQlContext | undefined;
    return context?.req ?? context?.request;
  },
  scopeOf: (call) => call[2],
  sendsNumbersAsText: () => true,
  isDisconnected: (call) => hasLostConnection(GRAPHQL.requestOf(call)),
  errorFor: withExtensions,
  sendError(exception) {
    throw withExtensions(exception);
  },
};
