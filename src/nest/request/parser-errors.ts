// The errors of a body parser, as violations.
import type { HttpServer } from '@nestjs/common';
import { deeperThan, WRONG_TYPE } from '../../binding/binding-rules.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { ValidationState } from '../../engine/runtime/validation-state.js';
import type { AppContext } from '../calls/app-context.js';
import { type HttpResponse, setContentType } from '../errors/http-response.js';
import { isUndecodedCharset, sentText } from './body-encoding.js';
import { unreadableBody, bodyResult, isJson, unparsedBody } from './body-violation.js';
import type { HttpRequest } from './request.js';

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
  if (type === 'charset.unsupported' || type === 'encoding.unsupported' || isBadCompression)
    return unreadableBody('charset');
  if (type === 'querystring.parse.rangeError') return deeperThan(FORM_DEPTH);
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') return unparsedBody(request);
  if (message === 'Object contains forbidden prototype property') return unreadableBody('forbidden');
  if (!isMalformed(error)) return undefined;
  // Express refuses good JSON too, if it is neither an object nor a list.
  if (type === 'entity.parse.failed' && isJson(body))
    return { ...WRONG_TYPE, params: { expected: 'object' }, variant: 'object' };
  if (isUndecodedCharset(request)) return unreadableBody('charset');
  // Fastify 5 has one error for bad JSON and for a key that it forbids.
  return unreadableBody(
    code === 'FST_ERR_CTP_INVALID_JSON_BODY' && isJson(sentText(request)) ? 'forbidden' : 'malformed',
  );
}

/**
 * Parsers fail before any route is found, so their errors are turned into ours on the way to Nest's filters.
 * It returns a function that says whether Nest has taken that way. Only the parsers of Express and Fastify are known.
 */
export function reportParserErrors(adapter: HttpServer, { engine, exceptions }: AppContext): () => boolean {
  const { contentType } = exceptions;
  const translate = (error: unknown, request: HttpRequest, response: HttpResponse): unknown => {
    const cause = causeOf(Object(error) as ParserError, request);
    if (!cause) return error;
    if (contentType) setContentType(response, contentType);
    try {
      const state = new ValidationState(engine.settings);
      const violations = engine.conclude(state, [bodyResult(cause)], { allowsAsync: false, request }) as Violation[];
      return exceptions.createBeforeRouting(violations, request);
    } catch (thrown) {
      // Thrown from here, it would pass Nest's filters and reach the platform's own error page.
      return thrown;
    }
  };
  const setErrorHandler = adapter.setErrorHandler?.bind(adapter);
  let isInPlace = !['express', 'fastify'].includes(adapter.getType());
  if (!setErrorHandler) return () => isInPlace;
  adapter.setErrorHandler = (handler: ErrorHandler, ...others: never[]): unknown => {
    // Express knows an error handler by its four parameters.
    const translating: ErrorHandler = (error, request, response, next) =>
      handler(translate(error, request, response), request, response, next);
    isInPlace = true;
    return setErrorHandler(translating, ...others);
  };
  return () => isInPlace;
}
