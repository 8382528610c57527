// A body that never became a value: the parser refused it, or there was none for it.
import type { HttpServer } from '@nestjs/common';
import { UNREADABLE_BODY, WRONG_TYPE } from '../binding/binding-rules.js';
import type { Reportable } from '../declaration/model.js';
import type { Violation } from '../declaration/violation.js';
import { type Part, wholeFailure } from '../engine/engine.js';
import { Run } from '../engine/run.js';
import { headerOf } from './request.js';
import type { Responder } from './responder.js';

/** As body-parser and Fastify make them. */
interface ParserError {
  readonly type?: unknown;
  readonly code?: unknown;
  readonly name?: unknown;
  readonly body?: unknown;
  readonly statusCode?: unknown;
}

type ErrorHandler = (error: unknown, request: unknown, response: unknown, next: unknown) => unknown;

const because = (variant: string): Reportable => ({ ...UNREADABLE_BODY, variant });

export function unreadCause(request: unknown): Reportable {
  return because(headerOf(request, 'content-type') === undefined ? 'untyped' : 'unread');
}

export function bodyPart(cause: Reportable): Part {
  return { origin: { rootName: undefined, in: 'body' }, value: undefined, findings: [wholeFailure(cause)] };
}

function isJson(text: unknown): boolean {
  try {
    JSON.parse(text as string);
    return true;
  } catch {
    return false;
  }
}

function causeOf({ type, code, name, body, statusCode }: ParserError, request: unknown): Reportable | undefined {
  if (type === 'charset.unsupported' || type === 'encoding.unsupported') return because('charset');
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') return unreadCause(request);
  // Express refuses good JSON too, if it is neither an object nor a list.
  if (type === 'entity.parse.failed' && isJson(body))
    return { ...WRONG_TYPE, params: { expected: 'object' }, variant: 'object' };
  const isMalformed =
    code === 'FST_ERR_CTP_INVALID_JSON_BODY' ||
    code === 'FST_ERR_CTP_EMPTY_JSON_BODY' ||
    (name === 'SyntaxError' && statusCode === 400);
  return isMalformed ? because('malformed') : undefined;
}

/** Parsers fail before any route is found, so their errors are turned into ours on the way to Nest's filters. */
export function reportParserErrors(adapter: HttpServer, responder: Responder): void {
  const { engine } = responder;
  const translate = (error: unknown, request: unknown): unknown => {
    const cause = causeOf(Object(error) as ParserError, request);
    if (!cause) return error;
    const call = { allowsAsync: false, locale: (): string => responder.localeOf(request) };
    return responder.exceptionFor(
      engine.conclude(new Run(engine.settings), [bodyPart(cause)], call) as Violation[],
      request,
    );
  };
  const setErrorHandler = adapter.setErrorHandler?.bind(adapter);
  if (!setErrorHandler) return;
  adapter.setErrorHandler = (handler: ErrorHandler, prefix?: string): unknown => {
    // Express knows an error handler by its four parameters.
    const translating: ErrorHandler = (error, request, response, next) =>
      handler(translate(error, request), request, response, next);
    return setErrorHandler(translating, prefix);
  };
}
