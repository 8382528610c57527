// Requests a second through a whole Nest app on Fastify, over loopback, for a good and a bad order. Each is compared with
// a limit that checks nothing: an empty global pipe, and a pipe that throws a ready-made exception with our error body.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { median, rounded } from './figures.mjs';
import { workloads } from './workloads.mjs';

const CONNECTIONS = 16;
const WARM_MS = 2500;
const TURN_MS = 50;
/** A round has several short turns for each server, so that a change in the machine's speed affects all of them. */
const TURNS = 14;
const ROUNDS = 9;

const spread = (list) => `${rounded(median(list))} (${rounded(Math.min(...list))} to ${rounded(Math.max(...list))})`;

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
  let body;
  const drive = async () => {
    const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1');
    let reply = '';
    socket.on('data', (chunk) => {
      reply += chunk;
      if (!reply.endsWith('}')) return;
      assert.equal(reply.slice(9, 12), status, reply);
      body ??= reply.slice(reply.indexOf('\r\n\r\n') + 4);
      reply = '';
      replies++;
      if (performance.now() - start < ms) socket.write(request);
      else socket.destroy();
    });
    socket.write(request);
    await once(socket, 'close', { signal: AbortSignal.timeout(ms + 10_000) });
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, drive));
  return { replies, body, ms: performance.now() - start };
}

async function start(name, ...args) {
  const child = fork(new URL('http-server.mjs', import.meta.url), [name, ...args]);
  const [port] = await once(child, 'message');
  const ask = async (question) => (child.send(question), (await once(child, 'message'))[0]);
  return { name, child, port, ask };
}

async function cpuSeconds({ ask }) {
  const { user, system } = await ask('CPU time');
  return (user + system) / 1e6;
}

/** For each server, its replies in a second, and in a second of its own CPU time, which other programs disturb less. */
async function round(servers, request, status) {
  const totals = await Promise.all(servers.map(async (each) => ({ replies: 0, ms: 0, cpu: await cpuSeconds(each) })));
  for (let turn = 0; turn < TURNS; turn++) {
    for (let place = 0; place < servers.length; place++) {
      const index = (place + turn) % servers.length;
      const { replies, ms } = await load(servers[index].port, request, status, TURN_MS);
      totals[index].replies += replies;
      totals[index].ms += ms;
    }
  }
  return Promise.all(
    totals.map(async ({ replies, ms, cpu }, index) => ({
      rate: (replies * 1000) / ms,
      cpuRate: replies / ((await cpuSeconds(servers[index])) - cpu),
    })),
  );
}

async function promisesInRequest({ port, ask }, request, status) {
  await ask('count promises');
  const { replies } = await load(port, request, status, TURN_MS);
  return Math.round((await ask('count promises')) / replies);
}

/** The first server is the limit. */
async function compare(title, servers, order, status) {
  const request = requestFor(order);
  for (const { port } of servers) await load(port, request, status, WARM_MS);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(servers, request, status));
  const table = {};
  for (const [index, server] of servers.entries()) {
    const percent = (figure) => spread(rounds.map((each) => (100 * each[index][figure]) / each[0][figure]));
    table[server.name] = {
      'requests/s': rounded(median(rounds.map((each) => each[index].rate))),
      '% of the limit': percent('rate'),
      '% by CPU time': percent('cpuRate'),
      promises: await promisesInRequest(server, request, status),
    };
  }
  console.log(`\n${title}: the median and range of ${ROUNDS} rounds`);
  console.table(table);
}

const errorBodyOf = async ({ port }) => (await load(port, requestFor(bad), '400', 0)).body;

const [empty, ours, theirs, none] = await Promise.all(
  ['an empty global pipe', 'nestjs-constraints', 'nest-class-validator', 'no validation'].map((name) => start(name)),
);
const errorBody = await errorBodyOf(ours);
const throwing = await start('a pipe that throws', errorBody);
assert.equal(await errorBodyOf(throwing), errorBody);

await compare('A good order', [empty, ours, theirs, none], good, '201');
await compare('A bad order', [throwing, ours, theirs], bad, '400');
for (const { child } of [empty, ours, theirs, none, throwing]) child.disconnect();
