// What the requests of Express and Fastify have in common.
import type { IncomingMessage } from 'node:http';
import { isKeyed } from '../../binding/shapes.js';
import type { Eventually } from '../../declaration/eventually.js';

export interface HttpRequest {
  readonly headers: Readonly<Record<string, unknown>>;
  readonly body?: unknown;
  readonly query?: unknown;
  readonly url?: string;
  /** Fastify's request has the stream here; Express's is the stream. */
  readonly raw?: object;
  readonly readableEnded?: boolean;
}

/** The types that both platforms parse by default. */
export const COMMONLY_PARSED = /^application\/(?:json|x-www-form-urlencoded)\s*(?:;|$)/i;
const FORM = /^\s*(?:application\/x-www-form-urlencoded|multipart\/)/i;
const MULTIPART = /^\s*multipart\//i;

export function isForm({ headers }: HttpRequest): boolean {
  const type = headers['content-type'];
  return typeof type === 'string' && type !== 'application/json' && FORM.test(type);
}

export function isMultipart({ headers }: HttpRequest): boolean {
  const type = headers['content-type'];
  return typeof type === 'string' && type !== 'application/json' && MULTIPART.test(type);
}

/**
 * Express 4's parsers set every request's body to `{}` before they know whether they can read the real one. A host that
 * parses bodies itself, as a serverless one may, also leaves the stream unread, and its `{}` is what was sent.
 */
function hasPlaceholderBody(request: HttpRequest): boolean {
  const { raw, body, readableEnded, headers } = request;
  if (raw !== undefined || readableEnded !== false || !isKeyed(body) || '_body' in request) return false;
  if (Object.getPrototypeOf(body) === null || Object.keys(body).length > 0) return false;
  if (!COMMONLY_PARSED.test(String(headers['content-type']))) return true;
  // Express 5 has no `param`.
  return 'param' in request && Number(headers['content-length']) !== '{}'.length;
}

/** Whether a stream that nothing reads has a byte, which may be known only once the client sends one or ends it. */
function hasBytes(stream: IncomingMessage): Eventually<boolean> {
  const isKnown = (): boolean => stream.readableLength > 0 || stream.readableDidRead;
  if (isKnown() || stream.complete || stream.destroyed) return isKnown() || !stream.complete;
  return new Promise((resolve) => {
    const events = ['readable', 'end', 'close'];
    const finish = (): void => {
      for (const event of events) stream.off(event, finish);
      resolve(isKnown() || !stream.complete);
    };
    for (const event of events) stream.on(event, finish);
  });
}

/** Whether the client sent a body that no parser made anything of. */
export function hasUnreadBody(request: HttpRequest): Eventually<boolean> {
  const { headers, body, raw } = request;
  if (body !== undefined && !hasPlaceholderBody(request)) return false;
  if (headers['transfer-encoding'] === undefined) return Number(headers['content-length']) > 0;
  return hasBytes((raw ?? request) as IncomingMessage);
}

/** Whether the parser and the pipes left the body as text or bytes, which no DTO can be bound from. */
export function isUnparsed(body: unknown, { headers }: HttpRequest): boolean {
  if (typeof body !== 'string') return ArrayBuffer.isView(body);
  return !/\bjson\b/i.test(String(headers['content-type']));
}

/** Some parsers and serverless hosts supply empty text or bytes for a request that has no body. */
export function isEmptyAndUnparsed(body: unknown, request: HttpRequest): boolean {
  return (body === '' || (ArrayBuffer.isView(body) && body.byteLength === 0)) && isUnparsed(body, request);
}
