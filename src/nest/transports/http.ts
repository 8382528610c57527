import { type HttpResponse, sendJson } from '../errors/http-response.js';
import type { Transport } from './transport.js';

/** The request itself is `destroyed` as soon as its body has been read, so only its socket shows this. */
export function hasLostConnection(request: unknown): boolean {
  return (request as { socket?: { destroyed?: unknown } } | undefined)?.socket?.destroyed === true;
}

export const HTTP: Transport = {
  name: 'http',
  markers: ['method'],
  requestOf: (call) => call[0],
  isDisconnected: (call) => hasLostConnection(call[0]),
  sendError: (exception, [, response], { contentType }) =>
    sendJson(response as HttpResponse, exception.getStatus(), exception.getResponse(), contentType),
};
