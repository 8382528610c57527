import type { ContextId } from '@nestjs/core';
import { STATIC_CONTEXT } from '@nestjs/core/injector/constants.js';
import type { Call } from '../../engine/call.js';
import { unsupportedNestError } from '../metadata/nest-support.js';
import type { CallArguments, Transport } from '../transports/transport.js';
import type { ValidatorClasses } from './validator-classes.js';

/** What Nest set a handler up with. */
export interface HandlerScope {
  readonly callback: object;
  /** Missing unless the controller is request-scoped. */
  readonly contextId: ContextId | undefined;
}

/** Reads the arguments of a context creator's `create`, for a transport whose calls do not lead to their scope. */
export function handlerScopeIn(args: readonly unknown[], { contextIdIndex }: Transport): HandlerScope | undefined {
  if (contextIdIndex === undefined) return undefined;
  const contextId = (args[contextIdIndex] ?? STATIC_CONTEXT) as ContextId;
  if (!('id' in Object(contextId))) throw unsupportedNestError("it passes a handler's scope in another way");
  return { callback: args[1] as object, contextId: contextId === STATIC_CONTEXT ? undefined : contextId };
}

/** By the list itself, since a transport may pass the same context with every message. */
const scopes = new WeakMap<CallArguments, HandlerScope>();

/** Notes a call's scope for `handlerCall`, and returns the call. */
export function inScope(call: CallArguments, scope: HandlerScope | undefined): CallArguments {
  if (scope) scopes.set(call, scope);
  return call;
}

/** Describes one call of a handler to `Engine.conclude`: its request, and the scope of its validator classes. */
export function handlerCall(transport: Transport, args: CallArguments, validators: ValidatorClasses | undefined): Call {
  const request = transport.requestOf(args);
  const { callback, contextId } = scopes.get(args) ?? {};
  const resolve = validators?.resolverFor(transport.scopeOf ? transport.scopeOf(args, callback) : request, contextId);
  return { allowsAsync: true, request, resolve };
}
