// Each transport that carries messages, with a server of Nest's and the client that its users have.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as grpc from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import type { ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { firstValueFrom } from 'rxjs';
import { io } from 'socket.io-client';
import WebSocket from 'ws';
import { after, before, createApp, freePort, freeTcpOptions, moduleOf, QUIET } from './harness.js';

export interface Connection {
  /** Gives the handler's reply, or `{ error }`. */
  send(name: string, message: unknown): Promise<unknown>;
  close(): Promise<unknown>;
}

/** One connection for all tests of the enclosing block. */
export function connect<T extends Connection>(open: () => Promise<T>): T {
  const connection = {} as T;
  before(async () => void Object.assign(connection, await open()));
  after(() => connection.close?.());
  return connection;
}

async function microservice(metadata: ModuleMetadata, options) {
  const service = await NestFactory.createMicroservice(moduleOf(metadata), { ...options, ...QUIET });
  await service.listen();
  return service;
}

export async function overTcp(metadata: ModuleMetadata): Promise<Connection> {
  const tcp = await freeTcpOptions();
  const service = await microservice(metadata, tcp);
  const client = ClientProxyFactory.create(tcp);
  return {
    send: (name, message) => firstValueFrom(client.send(name, message)).catch((error) => ({ error })),
    close: async () => (await client.close(), service.close()),
  };
}

const PROTO = `
  syntax = "proto3";
  package shop;
  message Item { string name = 1; string admin = 2; repeated string tags = 3; }
  service Items {
    rpc decorated(Item) returns (Item);
    rpc positional(Item) returns (Item);
    rpc bare(Item) returns (Item);
    rpc repeat(Item) returns (stream Item);
    rpc join(stream Item) returns (Item);
    rpc echo(stream Item) returns (stream Item);
  }`;

export async function overGrpc(metadata: ModuleMetadata) {
  const folder = mkdtempSync(join(tmpdir(), 'proto-'));
  const protoPath = join(folder, 'shop.proto');
  writeFileSync(protoPath, PROTO);
  const url = `127.0.0.1:${await freePort()}`;
  const service = await microservice(metadata, {
    transport: Transport.GRPC,
    options: { package: 'shop', protoPath, url },
  });
  const { Items } = grpc.loadPackageDefinition(loadSync(protoPath)).shop as grpc.GrpcObject;
  rmSync(folder, { recursive: true });
  const client = new (Items as grpc.ServiceClientConstructor)(url, grpc.credentials.createInsecure(), {
    'grpc.enable_http_proxy': 0,
  });
  return {
    client,
    send: (name: string, message: unknown) =>
      new Promise((resolve) =>
        client[name](message, (error, reply) =>
          resolve(error ? { error: { status: grpc.status[error.code], details: error.details } } : reply),
        ),
      ),
    close: () => (client.close(), service.close()),
  };
}

export async function overSocketIo(metadata: ModuleMetadata): Promise<Connection> {
  const app = await createApp('express', metadata);
  await app.listen(0, '127.0.0.1');
  const socket = io(await app.getUrl(), { transports: ['websocket'], forceNew: true });
  return {
    send: (name, message) =>
      new Promise((resolve) =>
        socket
          .off('exception')
          .on('exception', (error) => resolve({ error }))
          .emit(name, message, resolve),
      ),
    close: () => (socket.close(), app.close()),
  };
}

/** Its `send` gives `{ replies }` if there is more than one. */
export async function overWs(metadata: ModuleMetadata): Promise<Connection> {
  const app = await createApp('express', metadata);
  await app.useWebSocketAdapter(new WsAdapter(app)).listen(0, '127.0.0.1');
  const socket = new WebSocket((await app.getUrl()).replace('http', 'ws'));
  const received: { event?: string; data?: unknown }[] = [];
  socket.on('message', (text: Buffer) => received.push(JSON.parse(text.toString())));
  await once(socket, 'open');
  return {
    async send(event, data) {
      socket.send(JSON.stringify({ event, data }));
      await once(socket, 'message');
      // Whatever else the server has sent comes before its answer to a ping.
      socket.ping();
      await once(socket, 'pong');
      const replies = received.splice(0).map((reply) => (reply.event === 'exception' ? { error: reply.data } : reply));
      return replies.length === 1 ? replies[0] : { replies };
    },
    close: () => (socket.terminate(), app.close()),
  };
}
