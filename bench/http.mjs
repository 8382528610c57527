// Requests a second through a whole Nest app on Fastify, over loopback, for a good and a bad order.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { median, rounded } from './figures.mjs';
import { workloads } from './workloads.mjs';

const CONNECTIONS = 16;
const ROUNDS = 61;
const ROUND_MS = 100;
const WARM_MS = 3000;

const good = workloads.order.make(1);
const bad = { ...good, id: 'nope', items: good.items.with(3, { sku: 'abc', quantity: 0, price: 1 }) };

function requestFor(order) {
  const body = JSON.stringify(order);
  const head = `POST /orders HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
  return Buffer.from(`${head}\r\n\r\n${body}`);
}

/** Raw sockets, because an HTTP client would be slower than the server. Each has one request under way. */
async function load(port, request, status, ms) {
  const start = performance.now();
  let replies = 0;
  const drive = async () => {
    const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1');
    let reply = '';
    socket.on('data', (chunk) => {
      reply += chunk;
      if (!reply.endsWith('}')) return;
      assert.equal(reply.slice(9, 12), status, reply);
      reply = '';
      replies++;
      if (performance.now() - start < ms) socket.write(request);
      else socket.destroy();
    });
    socket.write(request);
    await once(socket, 'close', { signal: AbortSignal.timeout(ms + 10_000) });
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, drive));
  return { replies, rate: (replies * 1000) / (performance.now() - start) };
}

const servers = [];
for (const name of ['no validation', 'an empty global pipe', 'nestjs-constraints', 'nest-class-validator']) {
  const child = fork(new URL('http-server.mjs', import.meta.url), [name]);
  const [port] = await once(child, 'message');
  servers.push({ name, child, port });
}

const table = Object.fromEntries(servers.map(({ name }) => [name, {}]));
for (const [kind, order] of Object.entries({ good, bad })) {
  const request = requestFor(order);
  const measure = async ({ name, port }, ms) =>
    (await load(port, request, kind === 'bad' && name.startsWith('nest') ? '400' : '201', ms)).rate;
  for (const server of servers) await measure(server, WARM_MS);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const rates = [];
    for (let turn = 0; turn < servers.length; turn++) {
      const index = (turn + round) % servers.length;
      rates[index] = await measure(servers[index], ROUND_MS);
    }
    rounds.push(rates);
  }
  servers.forEach(({ name }, index) => {
    table[name][`${kind}, requests/s`] = rounded(median(rounds.map((rates) => rates[index])));
    table[name][`${kind}, % of unvalidated`] = rounded(median(rounds.map((rates) => (100 * rates[index]) / rates[0])));
    table[name][`${kind}, % of empty pipe`] = rounded(median(rounds.map((rates) => (100 * rates[index]) / rates[1])));
  });
}
for (const { name, child, port } of servers) {
  const toggleCount = async () => (child.send('count promises'), (await once(child, 'message'))[0]);
  await toggleCount();
  const { replies } = await load(port, requestFor(good), '201', ROUND_MS);
  table[name]['promises'] = Math.round((await toggleCount()) / replies);
  child.disconnect();
}
console.table(table);
