import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as grpc from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Controller } from '@nestjs/common';
import { GrpcMethod, Payload, Transport } from '@nestjs/microservices';
import { Assert, Convert, Each, eitherOf, NotBlank, Positive, recordOf, Valid } from 'nestjs-constraints';
import { compile } from './app.js';

const PROTO = `syntax = "proto3";
  package shop;
  service Orders { rpc Place(Order) returns (Reply); rpc Find(Order) returns (Reply); rpc Wait(Order) returns (Reply); }
  message Line { sint64 count = 1; }
  message Order {
    int64 id = 1; uint64 total = 2; int64 code = 3; repeated fixed64 ids = 4; repeated Line lines = 5;
    map<string, int64> stock = 6; int64 own = 7; int64 either = 8;
  }
  message Reply { string text = 1; }`;

class LineDto {
  @Positive() count!: number;
}
class OrderDto {
  @Positive() id?: number;
  @Positive() total?: bigint;
  @NotBlank({ applyIf: () => false }) code?: string;
  @Valid(() => [Number]) ids?: number[];
  @Valid(() => [LineDto]) lines?: LineDto[];
  @Valid(() => recordOf(Number)) stock?: Record<string, number>;
  @Convert((given) => typeof given) @Valid(() => String) own?: string;
  @Valid(() => eitherOf(Number, String)) either?: number | string;
}

let seen;
let onRule;
@Controller()
class Orders {
  @GrpcMethod() place(order: OrderDto) {
    seen = order;
    return {};
  }
  @GrpcMethod() find(@Payload('id') id: number) {
    seen = id;
    return {};
  }
  @GrpcMethod() wait(@Payload('ids') @Valid(() => [Number]) @Each(Assert(() => onRule())) _ids: number[]) {
    return {};
  }
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

describe.each([
  ["Nest's default loader", undefined, 'object'],
  ['a loader that makes text of them', { longs: String }, 'string'],
])('64-bit integers over gRPC, with %s', (_name, loader, rawType) => {
  let service;
  let client;
  let lastCall;
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'proto-'));
    const protoPath = join(folder, 'shop.proto');
    writeFileSync(protoPath, PROTO);
    const url = `127.0.0.1:${await freePort()}`;
    const { module, logger } = await compile({ controllers: [Orders] });
    const options = { package: 'shop', protoPath, url, loader };
    service = module.createNestMicroservice({ transport: Transport.GRPC, options, logger });
    service.useGlobalGuards({ canActivate: (context) => Boolean((lastCall = context.getArgByIndex(2))) });
    await service.listen();
    const { shop } = grpc.loadPackageDefinition(loadSync(protoPath));
    client = new shop.Orders(url, grpc.credentials.createInsecure(), { 'grpc.enable_http_proxy': 0 });
    rmSync(folder, { recursive: true });
  });
  afterAll(() => (client.close(), service.close()));
  const send = (name, message) =>
    new Promise((resolve) =>
      client[name](message, (error) => resolve(error ? JSON.parse(error.details).response : seen)),
    );

  it('are bound as a number, a bigint or a string, at any depth', async () => {
    const order = await send('place', {
      id: '4294967297',
      total: '18446744073709551615',
      code: '-9223372036854775808',
      ids: [1, 2],
      lines: [{ count: 3 }],
      stock: { a: 4 },
    });
    expect(order).toEqual({
      id: 4294967297,
      total: 18446744073709551615n,
      code: '-9223372036854775808',
      ids: [1, 2],
      lines: [{ count: 3 }],
      stock: { a: 4 },
    });
    expect(await send('find', { id: 7 })).toBe(7);
  });
  it('are checked', async () => {
    expect(await send('place', { id: -1, lines: [{ count: -2 }] })).toEqual({
      id: 'must be greater than 0',
      'lines[0].count': 'must be greater than 0',
    });
  });
  it('are refused as a number that would lose digits, unless a string may take them', async () => {
    expect(await send('place', { id: '9007199254740993' })).toEqual({ id: 'must be a number' });
    expect(await send('place', { either: '9007199254740993' })).toEqual({ either: '9007199254740993' });
  });
  it('reach a @Convert as the loader made them', async () => {
    expect(await send('place', { own: 1 })).toEqual({ own: rawType });
  });
  it('start no waiting rule once the call is cancelled', async () => {
    let started = 0;
    let cancelled;
    await new Promise((resolve) => {
      onRule = () => {
        started++;
        return (cancelled ??= new Promise((pass) => {
          lastCall.once('cancelled', () => (pass(true), resolve()));
          call.cancel();
        }));
      };
      const call = client.wait({ ids: Array.from({ length: 100 }, () => 1) }, () => undefined);
    });
    await new Promise(setImmediate);
    expect(started).toBe(16);
  });
});
