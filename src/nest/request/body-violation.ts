// A body that never became a value: the parser refused it, or there was none for it.
import type { HttpServer } from '@nestjs/common';
import { deeperThan, UNREADABLE_BODY, WRONG_TYPE } from '../../binding/binding-rules.js';
import { parseJson } from '../../binding/json-text.js';
import { isKeyed } from '../../binding/shapes.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { type RootResult, wholeFailure } from '../../engine/engine.js';
import { ValidationState } from '../../engine/runtime/validation-state.js';
import type { Responder } from '../reply/responder.js';
import { type HttpResponse, setContentType } from '../reply/response.js';
import { isForeignText, isMisread, isUtf8Json, sentText } from './body-encoding.js';
import { hasUnreadBody, type HttpRequest, isForm, isUnparsed } from './request.js';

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
function isJsonSentAsForm(body: unknown, request: HttpRequest): boolean {
  if (!isForm(request) || !isKeyed(body)) return false;
  return Object.keys(body).some((key) => /^\s*[{[]/.test(key)) && isJson(sentText(request));
}

/** Whether a JSON parser has read the body aright, so that `whyBodyIsUnreadable` would find nothing. */
export function hasUsualBody(request: HttpRequest, wholeBody: unknown): boolean {
  return isUtf8Json(request) && request.body !== undefined && !ArrayBuffer.isView(wholeBody);
}

/**
 * Why the body of a request that reached its route cannot be bound, if it cannot.
 * `wholeBody` is what the pipes made of it, if the handler needs it as an object or a list.
 */
export function whyBodyIsUnreadable(request: HttpRequest, wholeBody: unknown): Eventually<Reportable | undefined> {
  const isUnread = hasUnreadBody(request);
  if (isUnread !== false) return after(isUnread, (hasBytes) => (hasBytes ? unreadCause(request) : undefined));
  if (isUnparsed(wholeBody, request)) return unreadCause(request);
  if (isJsonSentAsForm(wholeBody, request)) return because('mislabelled');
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
    try {
      const call = { allowsAsync: false, locale: (): string => responder.localeOf(request) };
      const violations = engine.conclude(
        new ValidationState(engine.settings),
        [bodyResult(cause)],
        call,
      ) as Violation[];
      return responder.exceptionBeforeRouting(violations, request);
    } catch (thrown) {
      // Thrown from here, it would pass Nest's filters and reach the platform's own error page.
      return thrown;
    }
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
