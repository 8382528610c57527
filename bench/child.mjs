// Checks and times one contestant on one workload, on request from run.mjs.
import { POOL_SIZE, bodies, check, workloads } from './workloads.mjs';

const [url, name] = process.argv.slice(2);
const sink = (globalThis.sink = new Array(2)); // results escape here, so they cannot be optimised away
let fn, pool, isAsync;
let cursor = 0;
let batch = 1;

async function setup() {
  const contestant = await import(url);
  const texts = bodies(name);
  fn = contestant[workloads[name].fn] ?? (await contestant.load?.[workloads[name].fn]?.());
  if (!fn && workloads[name].isOptional) return false;
  if (!contestant.takesText) await check(name, fn, texts);
  const { prepare = (input) => input } = workloads[name];
  pool = contestant.takesText ? texts : texts.map((text) => prepare(JSON.parse(text)));
  const first = fn(pool[0]);
  isAsync = first instanceof Promise;
  await first;
  globalThis.gc();
  return true;
}

function runSync(count) {
  for (let i = 0; i < count; i++) sink[i & 1] = fn(pool[(cursor = (cursor + 1) % POOL_SIZE)]);
}

async function runAsync(count) {
  for (let i = 0; i < count; i++) sink[i & 1] = await fn(pool[(cursor = (cursor + 1) % POOL_SIZE)]);
}

async function measure(ms) {
  const start = performance.now();
  let now = start;
  let operations = 0;
  while (now - start < ms) {
    const before = now;
    if (isAsync) await runAsync(batch);
    else runSync(batch);
    operations += batch;
    now = performance.now();
    if (now - before < 2) batch *= 2; // keeps the clock's own cost negligible
  }
  return ((now - start) * 1e6) / operations;
}

process.on('message', async (message) => {
  try {
    const takesPart = !message.setup || (await setup());
    process.send(takesPart ? { ns: await measure(message.ms) } : { isAbsent: true });
  } catch (error) {
    process.send({ error: String(error?.message ?? error).slice(0, 600) });
  }
});
