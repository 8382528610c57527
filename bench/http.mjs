// Requests a second through a whole Nest app on Fastify, over loopback, for a good and a bad order. Each is compared with
// a limit that checks nothing: an empty global pipe, and a pipe that throws a ready-made exception with our error body.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { median, rounded } from './figures.mjs';
import { workloads } from './workloads.mjs';

const CONNECTIONS = 16;
const WARM_MS = 3000;
const TURN_MS = 50;
/** A round has several short turns for each server, so that a change in the machine's speed affects all of them. */
const TURNS = 12;
const ROUNDS = 11;

const spread = (list) => `${rounded(median(list))} (${rounded(Math.min(...list))} to ${rounded(Math.max(...list))})`;

const good = workloads.order.make(1);
const bad = { ...good, id: 'nope', items: good.items.with(3, { sku: 'abc', quantity: 0, price: 1 }) };

function requestFor(order) {
  const body = JSON.stringify(order);
  const head = `POST /orders HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
  return Buffer.from(`${head}\r\n\r\n${body}`);
}

/** Raw sockets, because an HTTP client would be slower than the server. They stay open from turn to turn. */
const socketsTo = (port, length) =>
  Array.from({ length }, () => connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1'));

/** Each socket has one request under way. */
async function load(sockets, request, status, ms) {
  const began = performance.now();
  let replies = 0;
  let last;
  const drive = async (socket) => {
    let reply = '';
    socket.on('data', (chunk) => {
      reply += chunk;
      if (!reply.endsWith('}')) return;
      assert.equal(reply.slice(9, 12), status, reply);
      [last, reply] = [reply, ''];
      replies++;
      if (performance.now() - began < ms) socket.write(request);
      else socket.removeAllListeners('data').emit('done');
    });
    socket.write(request);
    await once(socket, 'done', { signal: AbortSignal.timeout(ms + 10_000) });
  };
  await Promise.all(sockets.map(drive));
  return { replies, body: last.split('\r\n\r\n')[1], ms: performance.now() - began };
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
      const { replies, ms } = await load(servers[index].sockets, request, status, TURN_MS);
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

async function promisesInRequest({ sockets, ask }, request, status) {
  await ask('count promises');
  const { replies } = await load(sockets, request, status, TURN_MS);
  return Math.round((await ask('count promises')) / replies);
}

/** The first server is the limit. */
async function compare(title, started, order, status) {
  const servers = started.map((server) => ({ ...server, sockets: socketsTo(server.port, CONNECTIONS) }));
  const request = requestFor(order);
  for (const { sockets } of servers) await load(sockets, request, status, WARM_MS);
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
  for (const socket of servers.flatMap(({ sockets }) => sockets)) socket.destroy();
}

async function errorBodyOf({ port }) {
  const [socket] = socketsTo(port, 1);
  const { body } = await load([socket], requestFor(bad), '400', 0);
  socket.destroy();
  return body;
}

const [empty, ours, theirs, none] = await Promise.all(
  ['an empty global pipe', 'nestjs-constraints', 'nest-class-validator', 'no validation'].map((name) => start(name)),
);
const errorBody = await errorBodyOf(ours);
const throwing = await start('a pipe that throws', errorBody);
assert.equal(await errorBodyOf(throwing), errorBody);

await compare('A good order', [empty, ours, theirs, none], good, '201');
await compare('A bad order', [throwing, ours, theirs], bad, '400');
for (const { child } of [empty, ours, theirs, none, throwing]) child.disconnect();
