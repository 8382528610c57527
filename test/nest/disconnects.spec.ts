import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { beforeEach, describe, expect, it } from '@jest/globals';
import { ApolloDriver } from '@nestjs/apollo';
import { Body, Controller, Post } from '@nestjs/common';
import { Args, GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Assert, Each, Valid } from 'nestjs-constraints';
import { io } from 'socket.io-client';
import WebSocket from 'ws';
import { PLATFORMS, starter } from './app.js';

const IDS = Array.from({ length: 10_000 }, () => 1);
let started;
let handled;
let onRule;
beforeEach(() => void (started = handled = 0));

class BatchDto {
  @Valid(() => [Number]) @Each(Assert(() => (started++, onRule()))) ids!: number[];
}
@Controller()
class Batches {
  @Post() add(@Body() _batch: BatchDto) {
    handled++;
  }
}
@Resolver()
class BatchResolver {
  @Query('add') add(@Args() _batch: BatchDto) {
    handled++;
  }
}
@WebSocketGateway()
class BatchGateway {
  onGone;
  handleDisconnect() {
    this.onGone?.();
  }
  @SubscribeMessage('add') add(@MessageBody() _batch: BatchDto) {
    handled++;
  }
}

/** Holds the first rules until the client has left and the server has noticed, and then lets them pass. */
async function leaveWhileRulesWait(leave, noticed) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await new Promise((resolve) => (onRule = () => (resolve(), held)));
  leave();
  await noticed;
  release(true);
  await new Promise(setImmediate);
}

async function postAndLeave({ app, url }, path, body) {
  const closed = once(app.getHttpServer(), 'connection').then(
    ([socket]) => new Promise((resolve) => socket.on('close', resolve)),
  );
  const sent = httpRequest(url + path, { method: 'POST', headers: { 'content-type': 'application/json' } });
  sent.on('error', () => undefined).end(JSON.stringify(body));
  await leaveWhileRulesWait(() => sent.destroy(), closed);
}

describe.each(PLATFORMS)('10,000 async rules on %s', (platform) => {
  const start = starter(platform);

  it('all run while the client waits', async () => {
    onRule = () => new Promise((resolve) => (started % 1000 ? resolve(true) : setImmediate(resolve, true)));
    const { http } = await start({ controllers: [Batches] });
    await http.post('/').send({ ids: IDS }).expect(201);
    expect({ started, handled }).toEqual({ started: 10_000, handled: 1 });
  });
  it('stop when it disconnects, and neither the handler nor the log hears of it', async () => {
    const served = await start({ controllers: [Batches] });
    await postAndLeave(served, '/', { ids: IDS });
    expect({ started, handled, errors: served.errors }).toEqual({ started: 16, handled: 0, errors: [] });
  });
  it('stop when a GraphQL client disconnects', async () => {
    const typeDefs = 'type Query { add(ids: [Int]): Int }';
    const context = (first) => ({ req: first.req ?? first });
    const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, graphiql: false, typeDefs, context })];
    const served = await start({ imports, providers: [BatchResolver] });
    await postAndLeave(served, '/graphql', { query: 'query($ids: [Int]) { add(ids: $ids) }', variables: { ids: IDS } });
    expect({ started, handled }).toEqual({ started: 16, handled: 0 });
  });
});

describe('10,000 async rules in a gateway', () => {
  const start = starter('express');
  const goneFrom = (app) => new Promise((resolve) => (app.get(BatchGateway).onGone = resolve));

  it('stop when a socket.io client disconnects', async () => {
    const { app, url } = await start({ providers: [BatchGateway] });
    const socket = io(url, { transports: ['websocket'], forceNew: true }).emit('add', { ids: IDS });
    await leaveWhileRulesWait(() => socket.close(), goneFrom(app));
    expect({ started, handled }).toEqual({ started: 16, handled: 0 });
  });
  it('stop when a ws client disconnects', async () => {
    const prepare = (app) => void app.useWebSocketAdapter(new WsAdapter(app));
    const { app, url } = await start({ providers: [BatchGateway], prepare });
    const socket = new WebSocket(url.replace('http', 'ws'));
    await once(socket, 'open');
    socket.send(JSON.stringify({ event: 'add', data: { ids: IDS } }));
    await leaveWhileRulesWait(() => socket.close(), goneFrom(app));
    expect({ started, handled }).toEqual({ started: 16, handled: 0 });
  });
});
