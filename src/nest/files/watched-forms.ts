// What is noted of a multipart request while its parser is at work.
import type { IncomingMessage } from 'node:http';
import type { HttpServer } from '@nestjs/common';
import { watchRequests } from '../request/incoming-requests.js';
import { type HttpRequest, isMultipart } from '../request/request.js';
import { watchAttachedParts } from './attached-parts.js';
import { watchParts } from './sent-parts.js';

interface FastifyHooks {
  addHook(name: 'onRequest', hook: (request: HttpRequest, reply: unknown, done: () => void) => void): void;
}

export function watchForms(adapter: HttpServer): void {
  if (adapter.getType() !== 'fastify')
    return watchRequests(adapter, (request) => (isMultipart(request) ? watchParts(request) : undefined));
  (adapter.getInstance() as FastifyHooks).addHook('onRequest', (request, _reply, done) => {
    if (isMultipart(request)) {
      watchParts(request.raw as IncomingMessage);
      watchAttachedParts(request);
    }
    done();
  });
}
