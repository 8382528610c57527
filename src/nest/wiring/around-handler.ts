// How our code gets around a handler: outside its pipes, and inside its interceptors.
import type { CallArguments } from '../transports/transport.js';

/** Acts on what the pipes and the handler return, before any interceptor sees that. `next` runs them. */
export type Around = (
  next: () => Promise<unknown>,
  call: CallArguments,
  interceptors: unknown,
  callback: unknown,
) => unknown;

type Handler = (...call: unknown[]) => Promise<unknown>;

/** The members through which a context creator of Nest's runs a handler. */
export interface HandlerRunner {
  readonly interceptorsConsumer: { intercept(...args: unknown[]): unknown };
  readonly interceptorsContextCreator?: { create(...args: unknown[]): readonly unknown[] };
  /** Only the creator for gateways has it. */
  readonly wsProxy?: { create(handler: (...call: unknown[]) => unknown, ...others: unknown[]): unknown };
}

/** Returns the members that replace the creator's while it sets up one handler. */
export function aroundHandler(creator: HandlerRunner, around: Around): HandlerRunner {
  let isWrappedByProxy = false;
  const interceptorsConsumer: HandlerRunner['interceptorsConsumer'] = {
    intercept(interceptors, call, instance, callback, next, ...others) {
      const wrapped = isWrappedByProxy
        ? next
        : (): unknown => around(next as Handler, call as CallArguments, interceptors, callback);
      return creator.interceptorsConsumer.intercept(interceptors, call, instance, callback, wrapped, ...others);
    },
  };
  const { wsProxy, interceptorsContextCreator } = creator;
  if (!wsProxy || !interceptorsContextCreator) return { interceptorsConsumer };

  // Nest 12.9 does not call the consumer for a gateway's handler that has no interceptors. With none in between, it is
  // enough to wrap the function that Nest hands to its proxy.
  let found: { interceptors: readonly unknown[]; callback: unknown } | undefined;
  return {
    interceptorsConsumer,
    interceptorsContextCreator: {
      create(...args) {
        found = { interceptors: interceptorsContextCreator.create(...args), callback: args[1] };
        return found.interceptors;
      },
    },
    wsProxy: Object.assign(Object.create(wsProxy) as object, {
      create(handler: Handler, ...others: unknown[]) {
        if (found?.interceptors.length !== 0) return wsProxy.create(handler, ...others);
        const { interceptors, callback } = found;
        isWrappedByProxy = true;
        const wrapped = (...call: unknown[]): unknown => around(() => handler(...call), call, interceptors, callback);
        return wsProxy.create(wrapped, ...others);
      },
    }),
  };
}
