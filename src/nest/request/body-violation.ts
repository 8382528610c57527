// A body that never became a value: the parser refused it, or there was none for it.
import type { HttpServer } from '@nestjs/common';
import { deeperThan, UNREADABLE_BODY, WRONG_TYPE } from '../../binding/binding-rules.js';
import { parseJson } from '../../binding/json-text.js';
import { isKeyed } from '../../binding/shapes.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { type RootResult, wholeFailure } from '../../engine/engine.js';
import { ValidationState } from '../../engine/runtime/validation-state.js';
import type { Responder } from '../reply/responder.js';
import { type HttpResponse, setContentType } from '../reply/response.js';
import { isForeignText, isMisread, sentText } from './body-encoding.js';
import { hasUnparsedBody, hasUnreadBody, type HttpRequest, isForm } from './request.js';

/** As body-parser and Fastify make them. */
interface ParserError {
  readonly type?: unknown;
  readonly code?: unknown;
  readonly name?: unknown;
  readonly message?: unknown;
  readonly body?: unknown;
  readonly statusCode?: unknown;
}

type ErrorHandler = (error: unknown, request: HttpRequest, response: HttpResponse, next: unknown) => unknown;

/** How deep Express lets the brackets of a form's key go. */
const FORM_DEPTH = 32;

const because = (variant: string): Reportable => ({ ...UNREADABLE_BODY, variant });

function unreadCause(request: HttpRequest): Reportable {
  return because(request.headers['content-type'] === undefined ? 'untyped' : 'unread');
}

/** What `curl -d` sends by default. The form parser makes a key of the text, and every field would seem to be missing. */
function isJsonSentAsForm(request: HttpRequest): boolean {
  if (!isForm(request) || !isKeyed(request.body)) return false;
  return Object.keys(request.body).some((key) => /^\s*[{[]/.test(key)) && isJson(sentText(request));
}

/** Why the body of a request that reached its route cannot be bound, if it cannot. */
export function whyBodyIsUnreadable(request: HttpRequest, needsParsedBody: boolean): Reportable | undefined {
  if (hasUnreadBody(request) || (needsParsedBody && hasUnparsedBody(request))) return unreadCause(request);
  if (needsParsedBody && isJsonSentAsForm(request)) return because('mislabelled');
  return isMisread(request) ? because('charset') : undefined;
}

export function bodyResult(cause: Reportable): RootResult {
  return { origin: { rootName: undefined, in: 'body' }, value: undefined, findings: [wholeFailure(cause)] };
}

function isJson(text: unknown): boolean {
  return parseJson(text as string) !== undefined;
}

function isMalformed({ code, name, statusCode }: ParserError): boolean {
  return (
    code === 'FST_ERR_CTP_INVALID_JSON_BODY' ||
    code === 'FST_ERR_CTP_EMPTY_JSON_BODY' ||
    (name === 'SyntaxError' && statusCode === 400)
  );
}

function causeOf(error: ParserError, request: HttpRequest): Reportable | undefined {
  const { type, code, message, body, statusCode } = error;
  const isBadCompression = statusCode === 400 && typeof code === 'string' && /^(?:Z_|ERR__ERROR_)/.test(code);
  if (type === 'charset.unsupported' || type === 'encoding.unsupported' || isBadCompression) return because('charset');
  if (type === 'querystring.parse.rangeError') return deeperThan(FORM_DEPTH);
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') return unreadCause(request);
  if (message === 'Object contains forbidden prototype property') return because('forbidden');
  if (!isMalformed(error)) return undefined;
  // Express refuses good JSON too, if it is neither an object nor a list.
  if (type === 'entity.parse.failed' && isJson(body))
    return { ...WRONG_TYPE, params: { expected: 'object' }, variant: 'object' };
  if (isForeignText(request)) return because('charset');
  // Fastify 5 has one error for bad JSON and for a key that it forbids.
  return because(code === 'FST_ERR_CTP_INVALID_JSON_BODY' && isJson(sentText(request)) ? 'forbidden' : 'malformed');
}

/** Parsers fail before any route is found, so their errors are turned into ours on the way to Nest's filters. */
export function reportParserErrors(adapter: HttpServer, responder: Responder): void {
  const { engine, contentType } = responder;
  const translate = (error: unknown, request: HttpRequest, response: HttpResponse): unknown => {
    const cause = causeOf(Object(error) as ParserError, request);
    if (!cause) return error;
    if (contentType) setContentType(response, contentType);
    const call = { allowsAsync: false, locale: (): string => responder.localeOf(request) };
    return responder.exceptionFor(
      engine.conclude(new ValidationState(engine.settings), [bodyResult(cause)], call) as Violation[],
      request,
    );
  };
  const setErrorHandler = adapter.setErrorHandler?.bind(adapter);
  if (!setErrorHandler) return;
  adapter.setErrorHandler = (handler: ErrorHandler, ...others: never[]): unknown => {
    // Express knows an error handler by its four parameters.
    const translating: ErrorHandler = (error, request, response, next) =>
      handler(translate(error, request, response), request, response, next);
    return setErrorHandler(translating, ...others);
  };
}
