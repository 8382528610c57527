import type { Violation } from '../../declaration/model/violation.js';
import { ValidationException } from '../validation.exception.js';

/** The arguments with which a transport calls Nest: for HTTP the request, the response and `next`. */
export type CallArguments = readonly unknown[];

/** One of Nest's classes that put guards, interceptors and pipes round a handler. */
export interface ContextCreator {
  readonly prototype: object;
  /** Where its `create` takes the handler's name. */
  readonly methodIndex: number;
}

/** What a transport needs of the app's options. */
export interface ErrorStyle {
  /** Only for a format that is not plain JSON. */
  readonly contentType: string | undefined;
  exceptionFor(violations: readonly Violation[], request: unknown): ValidationException;
}

/** All that differs between the ways in which a handler can be called. */
export interface Transport {
  /** As `ArgumentsHost.getType` gives it. */
  readonly name: 'http' | 'graphql' | 'ws' | 'rpc' | 'other';
  /** The keys of the metadata by which Nest knows a method for one of its handlers. */
  readonly markers: readonly string[];
  /** Which parameter is the client's message, in a handler without parameter decorators. */
  readonly payloadIndex?: number;
  /** Loads its optional package, and gives nothing if that is not installed. */
  load?(): Promise<ContextCreator | undefined>;
  /** The HTTP request behind a call, if there is one. */
  requestOf(call: CallArguments): unknown;
  /** What request-scoped providers get as `REQUEST`, where that is not the HTTP request. */
  scopeOf?(call: CallArguments): unknown;
  /** The error that shows the client the body, where no filter of ours sees what a handler throws. */
  errorFor?(exception: ValidationException, call: CallArguments, style: ErrorStyle): Error;
  /** What our filter does with an exception. */
  reply(exception: ValidationException, call: CallArguments, style: ErrorStyle): unknown;
}
