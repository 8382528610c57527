import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { PLATFORMS } from './app.js';

const HEAP_MEGABYTES = 256;
const DEADLINE_MS = 20_000;
const MAX_REPLY = 20_000;
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const TOO_DEEP = 'must not be nested more than 64 levels deep';
const TOO_MANY = 'has too many violations: checking stopped after 100';

let server;
let urls;
beforeAll(async () => {
  const hooks = new URL('../runner/typescript-hooks.mjs', import.meta.url).href;
  server = fork(fileURLToPath(new URL('bad-input-server.ts', import.meta.url)), {
    execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`, '--no-warnings', '--experimental-loader', hooks],
  });
  urls = await new Promise((resolve, reject) =>
    server.once('message', resolve).once('exit', (code) => reject(new Error(`The server ended with ${code}`))),
  );
}, 120_000);
afterAll(() => void server.kill());

const nested = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);
const manyKeys = (value) => Object.fromEntries(Array.from({ length: 50_000 }, (_, index) => [`k${index}`, value]));

describe.each(PLATFORMS)('bad input on %s', (platform) => {
  async function send({ policy = 'strip', query = '', body, headers }) {
    const response = await fetch(`${urls[platform][policy]}/?${query}`, {
      ...(body && { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) }),
      headers: { 'content-type': 'application/json', ...headers },
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    const text = await response.text();
    expect(text.length).toBeLessThan(MAX_REPLY);
    return { ...JSON.parse(text), status: response.status };
  }
  const messagesOf = async (request) => {
    const { status, response } = await send(request);
    expect(status).toBe(400);
    return Object.values(response);
  };

  describe.each([1000, 40_000])('%i levels deep', (depth) => {
    it.each([
      ['DTOs', nested('{"next":', '{}', '}', depth), 'strip'],
      ['lists of DTOs', nested('{"nodes":[', '{}', ']}', depth), 'strip'],
      ['an unchecked value', `{"anything":${nested('[', '', ']', depth)}}`, 'strip'],
      ['a kept key', `{"other":${nested('{"a":', '1', '}', depth)}}`, 'keep'],
    ])('is one violation in %s', async (_name, body, policy) => {
      expect(await messagesOf({ body, policy })).toEqual([TOO_DEEP]);
    });
    it('is stripped under an unknown key', async () => {
      expect(await send({ body: `{"other":${nested('[', '', ']', depth)}}` })).toEqual({
        status: 201,
        node: {},
        polluted: false,
      });
    });
    it('is one violation in the key of a form', async () => {
      const messages = await messagesOf({ body: `next${'[next]'.repeat(Math.min(depth, 15_000))}=1`, headers: FORM });
      expect(messages).toEqual([platform === 'express' ? 'must not be nested more than 32 levels deep' : TOO_DEEP]);
    });
  });
  it('is one violation for a deep query, in brackets or as JSON text', async () => {
    expect(await messagesOf({ query: `next${'[next]'.repeat(1000)}=1` })).toEqual([TOO_DEEP]);
    expect(await messagesOf({ query: `next=${nested('{"next":', '{}', '}', 1000)}` })).toEqual([TOO_DEEP]);
    expect(await messagesOf({ query: `nodes=${nested('[', '', ']', 5000)}` })).toEqual(['must be an object']);
  });
  it.each([
    ['bad elements', { a: Array(50_000).fill('x') }, 'strip'],
    ['bad values of a record', { counts: manyKeys('x') }, 'strip'],
    ['rejected keys', manyKeys(1), 'reject'],
  ])('stops at the limit for 50,000 %s', async (_name, body, policy) => {
    const messages = await messagesOf({ body, policy });
    expect([messages.length, messages.at(-1)]).toEqual([101, TOO_MANY]);
  });
  it('strips 50,000 unknown keys', async () => {
    expect(await send({ body: manyKeys(1) })).toEqual({ status: 201, node: {}, polluted: false });
  });
  it('cuts a huge key short', async () => {
    const key = 'k'.repeat(400_000);
    expect(await messagesOf({ body: { counts: { [key]: 'x' }, [key]: 1 }, policy: 'reject' })).toEqual([
      'must be a number',
      'is not allowed',
    ]);
  });
  it('takes a huge index for an order, not a length', async () => {
    expect((await send({ query: 'a[99999999]=1' })).node).toEqual({ a: [1] });
    expect((await send({ body: 'a[99999999]=1', headers: FORM })).node).toEqual({ a: [1] });
  });
  it.each(['strip', 'keep'])('never copies __proto__ with %s', async (policy) => {
    const body = '{"__proto__":{"polluted":1},"anything":{"__proto__":{"polluted":1}},"counts":{"__proto__":1}}';
    expect(await send({ body, policy })).toEqual(
      platform === 'express'
        ? { status: 201, node: { anything: {}, counts: {} }, polluted: false }
        : { status: 400, response: { body: 'has a __proto__ or constructor.prototype key, which the server refuses' } },
    );
    const query = '__proto__=1&counts[__proto__]=1&next={"__proto__":{"polluted":1}}';
    expect(await send({ query, policy })).toEqual({ status: 200, node: { counts: {}, next: {} }, polluted: false });
  });
  it('strips or refuses __proto__ in a form', async () => {
    expect(await send({ body: '__proto__=1', headers: FORM })).toEqual(
      platform === 'express'
        ? { status: 201, node: {}, polluted: false }
        : { status: 400, response: { body: 'has a __proto__ or constructor.prototype key, which the server refuses' } },
    );
  });
  it.each([
    ['__proto__', '__proto__'],
    ['constructor', 'constructor'],
    ['2,000 ranges', 'x-y,'.repeat(2000)],
    ['one endless range', 'a-'.repeat(5000)],
  ])('answers in English to a locale of %s', async (_name, locale) => {
    expect(await messagesOf({ body: { a: 1 }, headers: { 'accept-language': locale } })).toEqual(['must be a list']);
  });
});
