import { GRAPHQL } from './graphql.js';
import { HTTP } from './http.js';
import { MICROSERVICE } from './microservice.js';
import type { Transport } from './transport.js';
import { WEBSOCKET } from './websocket.js';

/** The transports, in the order in which their markers are looked for on a method. */
export const TRANSPORTS: readonly Transport[] = [HTTP, WEBSOCKET, MICROSERVICE, GRAPHQL];

/** Another library's transport, such as one for a queue or a chat bot. It gets the exception as it is. */
export const OTHER: Transport = {
  name: 'other',
  markers: [],
  requestOf: () => undefined,
  sendError(exception) {
    throw exception;
  },
};

export function transportNamed(name: unknown): Transport {
  return TRANSPORTS.find((transport) => transport.name === name) ?? OTHER;
}
