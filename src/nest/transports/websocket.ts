import type { EventEmitter } from 'node:events';
import { toJsonText } from '../errors/http-response.js';
import type { Transport } from './transport.js';

/** A socket of socket.io, or of the `ws` package, whose `emit` sends nothing. */
interface Socket extends EventEmitter {
  readonly request?: unknown;
  readonly readyState?: unknown;
  readonly disconnected?: unknown;
  send(text: string): void;
}

const CLOSED = 3;

let WsException: new (error: object) => Error;

const ourBodies = new WeakSet<object>();

function isPlainSocket(socket: Socket): boolean {
  return typeof socket.readyState === 'number' && typeof socket.send === 'function';
}

/** Sends the error in the form in which Nest's `ws` adapter sends every event. */
function sendException(socket: Socket, body: unknown): void {
  socket.send(toJsonText({ event: 'exception', data: body }));
}

function forward(this: Socket, body: object): void {
  if (ourBodies.has(body) && this.listenerCount('exception') === 1) sendException(this, body);
}

/**
 * Before Nest 12 the default filter calls `emit` on any socket, so on a plain one the error reaches only listeners in
 * this process. Forwarding it from there leaves the reply to the app, if that has a filter or a listener of its own.
 */
function forwarded(socket: Socket, body: unknown): object {
  const error = typeof body === 'object' && body !== null ? body : { status: 'error', message: body };
  ourBodies.add(error);
  if (!socket.listeners('exception').includes(forward)) socket.on('exception', forward);
  return error;
}

export const WEBSOCKET: Transport = {
  name: 'ws',
  markers: ['websockets:message_mapping'],
  payloadIndex: 1,
  async load() {
    try {
      ({ WsException } = await import('@nestjs/websockets/errors/ws-exception.js'));
      const { WsContextCreator } = await import('@nestjs/websockets/context/ws-context-creator.js');
      return { prototype: WsContextCreator.prototype, methodIndex: 3 };
    } catch {
      return undefined;
    }
  },
  requestOf: (call) => (call[0] as Socket | undefined)?.request,
  isDisconnected([socket]) {
    const { disconnected, readyState } = socket as Socket;
    return disconnected === true || readyState === CLOSED;
  },
  errorFor(exception, call) {
    const [socket, body] = [call[0] as Socket, exception.getResponse() as object];
    return Object.assign(new WsException(isPlainSocket(socket) ? forwarded(socket, body) : body), { cause: exception });
  },
  sendError(exception, call) {
    const socket = call[0] as Socket;
    if (isPlainSocket(socket)) sendException(socket, exception.getResponse());
    else socket.emit('exception', exception.getResponse());
  },
};
