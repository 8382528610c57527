import { type HttpResponse, sendJson } from '../errors/http-response.js';
import type { Transport } from './transport.js';

export const HTTP: Transport = {
  name: 'http',
  markers: ['method'],
  requestOf: (call) => call[0],
  sendError: (exception, [, response], { contentType }) =>
    sendJson(response as HttpResponse, exception.getStatus(), exception.getResponse(), contentType),
};
