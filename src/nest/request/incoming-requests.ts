import type { IncomingMessage, Server } from 'node:http';
import type { HttpServer } from '@nestjs/common';

interface FastifyHooks {
  addHook(name: 'onRequest', hook: (request: { raw: IncomingMessage }, reply: unknown, done: () => void) => void): void;
}

/** Hands `watch` each request before any parser reads it. */
export function watchRequests(adapter: HttpServer, watch: (request: IncomingMessage) => void): void {
  if (adapter.getType() === 'fastify') {
    (adapter.getInstance() as FastifyHooks).addHook('onRequest', ({ raw }, _reply, done) => {
      watch(raw);
      done();
    });
  } else {
    // Middleware that is added this late would come after the parsers.
    (adapter.getHttpServer() as Server | undefined)?.prependListener?.('request', watch);
  }
}

/** An adapter for another runtime may have no server of Node's, and `watchRequests` then sees nothing. */
export function canWatchRequests(adapter: HttpServer): boolean {
  const server = adapter.getHttpServer() as Server | undefined;
  return adapter.getType() === 'fastify' || typeof server?.prependListener === 'function';
}
