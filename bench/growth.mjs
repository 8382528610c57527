// How time and memory grow with the input, and whether the heap grows with the number of requests. Needs --expose-gc.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { fork } from 'node:child_process';
import { Agent, request } from 'node:http';
import { validate } from '../dist/esm/core.js';
import { Order } from './dtos.mjs';
import { median, rounded } from './figures.mjs';
import { workloads } from './workloads.mjs';

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function costOf(itemCount) {
  const order = workloads.order.make(1);
  const items = Array.from({ length: itemCount }, (_, index) => order.items[index % order.items.length]);
  const input = JSON.parse(JSON.stringify({ ...order, items }));
  const repeats = 1e6 / itemCount;
  const times = Array.from({ length: 15 }, () => {
    const start = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) assert.ok(validate(Order, input).valid);
    return (performance.now() - start) / repeats;
  });
  const before = heap();
  const results = Array.from({ length: repeats }, () => validate(Order, input));
  const bytes = (heap() - before) / results.length;
  return { µs: rounded(median(times) * 1000), 'kB of result': rounded(bytes / 1000) };
}

console.table(Object.fromEntries([100, 1000, 10_000, 100_000].map((count) => [`${count} items`, costOf(count)])));

const server = fork(new URL('http-server.mjs', import.meta.url), ['nestjs-constraints']);
const [port] = await once(server, 'message');
const agent = new Agent({ keepAlive: true });

/** Every other one is bad, with a key and a language that no earlier one had. */
async function send(number) {
  const order = workloads.order.make(number % 64);
  const isBad = number % 2 === 1;
  const headers = { 'content-type': 'application/json', 'accept-language': `x-${number}` };
  const sent = request({ host: '127.0.0.1', port, path: '/orders', method: 'POST', agent, headers });
  sent.end(JSON.stringify(isBad ? { ...order, id: `${number}`, [`key${number}`]: 1 } : order));
  const [reply] = await once(sent, 'response');
  assert.equal(reply.resume().statusCode, isBad ? 400 : 201);
}

const heaps = {};
let sentCount = 0;
for (const total of [10_000, 60_000, 110_000]) {
  while (sentCount < total) await Promise.all(Array.from({ length: 20 }, () => send(sentCount++)));
  server.send('heap');
  heaps[`after ${total} requests`] = { "server's heap, MB": rounded((await once(server, 'message'))[0] / 1e6) };
}
agent.destroy();
server.disconnect();
console.table(heaps);
