// Lets one suite run under jest and under Node's own runner, against real apps on 127.0.0.1.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import * as nodeTest from 'node:test';
import { type INestApplication, Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Transport } from '@nestjs/microservices';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import * as classTransformer from 'class-transformer';

type Block = (name: string, body: () => unknown) => void;
type Hook = (body: () => unknown) => void;

const { plainToInstance, instanceToPlain } = classTransformer;
const { describe: nodeDescribe, it: nodeIt, before: beforeAll, after: afterAll } = nodeTest;
const runner = 'beforeAll' in globalThis ? globalThis : { describe: nodeDescribe, it: nodeIt, beforeAll, afterAll };
export const {
  describe,
  it,
  beforeAll: before,
  afterAll: after,
} = runner as unknown as Record<'describe' | 'it', Block> & Record<'beforeAll' | 'afterAll', Hook>;

export const NEST_VERSION = Number.parseInt(
  JSON.parse(readFileSync('../node_modules/@nestjs/core/package.json', 'utf8')).version,
);
export const QUIET = { logger: false, abortOnError: false } as const;
export const PLATFORMS = ['express', 'fastify'];
export const JSON_TYPE = { 'content-type': 'application/json' };
export const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };

/** Options that let Nest 10's `ValidationPipe` run on class-transformer 0.5.0, which lacks two names that it calls. */
export const PIPE_OPTIONS =
  'plainToClass' in classTransformer
    ? {}
    : { transformerPackage: { plainToClass: plainToInstance, classToPlain: instanceToPlain } as never };

/** On a busy machine, Nest 10 warns of how long a module took to serialize. */
export const isAboutLoad = (warning: string) => /^The module "\w+" is taking [\d.]+ms to serialize/.test(warning);

/** The default error body. */
export const refusal = (response) => ({ status: 'VALIDATION_ERROR: Validation error', response });
export const refused = (response) => [400, refusal(response)];

export async function freePort() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function freeTcpOptions() {
  return { transport: Transport.TCP as const, options: { host: '127.0.0.1', port: await freePort() } };
}

export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class AppModule {}
  return AppModule;
}

/** As JSON, since under jest a parsed object may be of another realm. */
export function same(actual: unknown, expected: unknown) {
  assert.deepEqual(JSON.parse(JSON.stringify(actual)), JSON.parse(JSON.stringify(expected)));
}

export function createApp(platform: string, metadata: ModuleMetadata, options = {}): Promise<INestApplication> {
  const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  return NestFactory.create(moduleOf(metadata), adapter, { ...QUIET, forceCloseConnections: true, ...options });
}

/** One app for all tests of the enclosing block. */
export function serve(platform: string, metadata: ModuleMetadata, prepare?: (app) => unknown, options = {}) {
  const served = {
    app: undefined as unknown as INestApplication,
    url: '',
    /** Gives the status and the parsed reply. A plain object or a list is sent as JSON. */
    async send(route: string, body?, headers: Record<string, string> = {}) {
      const [method, path] = route.split(' ');
      const isJson = body?.constructor === Object || Array.isArray(body);
      const response = await fetch(served.url + path, {
        method,
        body: isJson ? JSON.stringify(body) : body,
        headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
      });
      return [response.status, JSON.parse(await response.text())];
    },
  };
  before(async () => {
    served.app = await createApp(platform, metadata, options);
    await prepare?.(served.app);
    await served.app.listen(0, '127.0.0.1');
    served.url = await served.app.getUrl();
  });
  after(() => served.app?.close());
  return served;
}
