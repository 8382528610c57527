import type { ServerResponse } from 'node:http';

/** Express's response and Fastify's reply. */
interface PlatformResponse {
  readonly headersSent?: boolean;
  readonly sent?: boolean;
  status(code: number): PlatformResponse;
  header(name: string, value: string): PlatformResponse;
  send(body: string): unknown;
}

/** On Fastify, middleware has Node's own response. */
export type HttpResponse = PlatformResponse | ServerResponse;

export function setContentType(response: HttpResponse, contentType: string): void {
  if (response.headersSent) return;
  if ('header' in response) response.header('Content-Type', contentType);
  else response.setHeader('Content-Type', contentType);
}

/** A rule's `params` may hold a bigint, and a format of the user's may pass them on. */
export function toJsonText(body: unknown): string {
  try {
    // A replacer makes it several times slower.
    return JSON.stringify(body ?? null);
  } catch {
    return JSON.stringify(body, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  }
}

/** The type is always set, since a route may have declared another for its good replies. */
export function sendJson(
  response: HttpResponse,
  statusCode: number,
  body: unknown,
  contentType: string = 'application/json',
): void {
  if (response.headersSent || ('sent' in response && response.sent)) return;
  const text = toJsonText(body);
  setContentType(response, `${contentType}; charset=utf-8`);
  if ('send' in response) response.status(statusCode).send(text);
  else response.writeHead(statusCode).end(text);
}
