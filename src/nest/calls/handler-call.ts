import type { Call } from '../../engine/call.js';
import type { CallArguments, Transport } from '../transports/transport.js';
import type { ValidatorClasses } from './validator-classes.js';

/** Describes one call of a handler to `Engine.conclude`: its request, and the scope of its validator classes. */
export function handlerCall(transport: Transport, args: CallArguments, validators: ValidatorClasses | undefined): Call {
  const request = transport.requestOf(args);
  const resolve = validators?.resolverFor(transport.scopeOf ? transport.scopeOf(args) : request);
  return { allowsAsync: true, request, resolve };
}
