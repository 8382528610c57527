// What the requests of Express and Fastify have in common.
import type { ArgumentsHost } from '@nestjs/common';
import { isKeyed } from '../../binding/shapes.js';

export interface HttpRequest {
  readonly headers: Readonly<Record<string, unknown>>;
  readonly body?: unknown;
  readonly query?: unknown;
  /** Fastify's request has the stream here; Express's is the stream. */
  readonly raw?: object;
  readonly readableEnded?: boolean;
}

const FORM = /^\s*(?:application\/x-www-form-urlencoded|multipart\/)/i;

export function headerOf(request: unknown, name: string): unknown {
  return (request as Partial<HttpRequest> | null)?.headers?.[name];
}

/** The HTTP request behind a call, on any transport that has one. */
export function requestOf(host: ArgumentsHost): unknown {
  const type = host.getType<string>();
  if (type === 'http') return host.getArgByIndex(0);
  if (type === 'ws') return host.getArgByIndex<{ request?: unknown } | undefined>(0)?.request;
  if (type !== 'graphql') return undefined;
  const context = host.getArgByIndex<{ req?: unknown; request?: unknown } | undefined>(2);
  return context?.req ?? context?.request;
}

export function isForm({ headers }: HttpRequest): boolean {
  const type = headers['content-type'];
  return typeof type === 'string' && type !== 'application/json' && FORM.test(type);
}

/** Express 4 gives every request this body before it knows whether it can read the real one. */
function hasStandInBody({ raw, body, readableEnded }: HttpRequest): boolean {
  if (raw !== undefined || readableEnded !== false || !isKeyed(body)) return false;
  return Object.getPrototypeOf(body) !== null && Object.keys(body).length === 0;
}

/** Whether the client sent a body that no parser made anything of. */
export function hasUnreadBody(request: HttpRequest): boolean {
  const { headers, body } = request;
  if (body !== undefined && !hasStandInBody(request)) return false;
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

/** Whether a parser handed the body over as text or bytes, which no DTO can be bound from. */
export function hasUnparsedBody({ headers, body }: HttpRequest): boolean {
  if (typeof body !== 'string') return ArrayBuffer.isView(body);
  return !/\bjson\b/i.test(String(headers['content-type']));
}
