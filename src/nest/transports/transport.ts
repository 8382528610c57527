import type { ExceptionFactory } from '../errors/exception-factory.js';
import type { ValidationException } from '../errors/validation.exception.js';

/** The arguments with which a transport calls Nest: for HTTP the request, the response and `next`. */
export type CallArguments = readonly unknown[];

/** Fills a handler's `args` from the transport's arguments. It returns a promise unless it has already finished. */
export interface ArgumentFiller {
  (args: unknown[], ...call: unknown[]): unknown;
  /** Wraps the function that Nest makes of the route, which runs its guards, interceptors and handler. */
  readonly aroundRoute?: (route: (...call: unknown[]) => unknown) => (...call: unknown[]) => unknown;
}

/** One of Nest's classes that put guards, interceptors and pipes around a handler. */
export interface ContextCreator {
  readonly prototype: object;
  /** Where its `create` takes the handler's name. */
  readonly methodIndex: number;
}

/** All that differs between the ways in which a handler can be called. */
export interface Transport {
  /** What `ArgumentsHost.getType` returns. */
  readonly name: 'http' | 'graphql' | 'ws' | 'rpc' | 'other';
  /** The keys of the metadata by which Nest recognises a method as a handler. */
  readonly markers: readonly string[];
  /** Which parameter is the client's message, in a handler without parameter decorators. */
  readonly payloadIndex?: number;
  /** Loads the transport's optional package. Resolves to `undefined` if that is not installed. */
  load?(): Promise<ContextCreator | undefined>;
  /** The HTTP request behind a call, if there is one. */
  requestOf(call: CallArguments): unknown;
  /** What request-scoped providers get as `REQUEST`, where that is not the HTTP request. */
  scopeOf?(call: CallArguments, callback?: object): unknown;
  /**
   * Where the context creator's `create` takes the id of the handler's scope, if a call's arguments do not lead to
   * that.
   */
  readonly contextIdIndex?: number;
  /** Whether a number may arrive as text or as a `Long`, because the transport's own type for it says so. */
  sendsNumbersAsText?(call: CallArguments): boolean;
  /** Whether the client has gone, so that no reply can reach it. */
  isDisconnected?(call: CallArguments): boolean;
  /** The error that shows the client the body, where no filter of ours sees what a handler throws. */
  errorFor?(exception: ValidationException, call: CallArguments, exceptions: ExceptionFactory): Error;
  /** What our filter does with an exception. */
  sendError(exception: ValidationException, call: CallArguments, exceptions: ExceptionFactory): unknown;
}
