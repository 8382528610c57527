// node run.mjs [--only a,b] [--workloads x,y] [--quick] [--json]
import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { median, rounded } from './figures.mjs';
import { workloads } from './workloads.mjs';

const { values: args } = parseArgs({
  options: {
    only: { type: 'string' },
    workloads: { type: 'string' },
    quick: { type: 'boolean' },
    json: { type: 'boolean' },
  },
});
const plan = args.quick ? { rounds: 3, warmMs: 150, roundMs: 60 } : { rounds: 9, warmMs: 300, roundMs: 80 };
const INTERPRETED = 'nestjs-constraints-interpreted';
const here = (path) => new URL(path, import.meta.url);
const known = readdirSync(here('contestants')).map((file) => basename(file, '.mjs'));
const names = args.workloads?.split(',') ?? Object.keys(workloads);
for (const name of names) if (!workloads[name]) throw new Error(`unknown workload: ${name}`);

const contestants = (args.only?.split(',') ?? known).map((entry) => {
  const url = entry.endsWith('.mjs') ? pathToFileURL(resolve(entry)) : here(`contestants/${entry}.mjs`);
  return { name: basename(entry, '.mjs'), url };
});

function ask(child, message) {
  return new Promise((done) => {
    if (!child.connected) return done({ error: 'child exited' });
    const onExit = () => done({ error: 'child exited' });
    child.once('exit', onExit).once('message', (reply) => {
      child.off('exit', onExit);
      done(reply);
    });
    child.send(message);
  });
}

const results = Object.fromEntries(contestants.map(({ name }) => [name, {}]));

for (const workload of names) {
  const live = [];
  for (const { name, url } of contestants) {
    const execArgv = ['--expose-gc', ...(name === INTERPRETED ? ['--conditions=browser'] : [])];
    const child = fork(fileURLToPath(here('child.mjs')), [url.href, workload], { execArgv });
    const { error, isAbsent } = await ask(child, { ms: plan.warmMs, setup: true });
    if (isAbsent) child.kill();
    else live.push({ name, child, samples: [], error });
  }
  for (let round = 0; round < plan.rounds; round++) {
    for (let k = 0; k < live.length; k++) {
      const entry = live[(k + round) % live.length];
      if (entry.error) continue;
      const { ns, error } = await ask(entry.child, { ms: plan.roundMs });
      entry.error = error;
      entry.samples.push(ns);
    }
  }
  for (const { name, child, samples, error } of live) {
    child.kill();
    results[name][workload] = error ? { error } : { medianNs: median(samples), samplesNs: samples };
    if (error) {
      console.error(`${name} / ${workload}: ${error}`);
      process.exitCode = 1;
    }
  }
}

function format({ error, medianNs, samplesNs } = {}) {
  if (!samplesNs) return error ? 'FAILED' : '';
  const [unit, scale] = medianNs >= 1e6 ? ['ms', 1e6] : medianNs >= 1e3 ? ['µs', 1e3] : ['ns', 1];
  const deviation = median(samplesNs.map((ns) => Math.abs(ns - medianNs))) / medianNs;
  return `${rounded(medianNs / scale)} ${unit} ±${Math.round(deviation * 100)}%`;
}

const byWorkload = (cell) => Object.fromEntries(names.map((workload) => [workload, cell(workload)]));

/** Our time over that of the fastest of these, among those that ran. */
function ratio(workload, peers, own = 'nestjs-constraints') {
  const [ours, ...theirs] = [own, ...peers].map((name) => results[name]?.[workload]?.medianNs);
  return ours / Math.min(...theirs.filter(Boolean)) || NaN;
}

if (args.json) {
  console.log(JSON.stringify({ node: process.version, plan, results }, null, 2));
} else {
  console.table(Object.fromEntries(contestants.map(({ name }) => [name, byWorkload((w) => format(results[name][w]))])));
  const ratios = {
    'times faster than nest-class-validator': byWorkload((w) => rounded(1 / ratio(w, ['nest-class-validator']))),
    'the same, interpreted': byWorkload((w) => rounded(1 / ratio(w, ['nest-class-validator'], INTERPRETED))),
    'our time over zod': byWorkload((w) => rounded(ratio(w, ['zod']))),
    'our time over the fastest compiled peer': byWorkload((w) =>
      rounded(ratio(w, ['zod-compiled', 'ajv', 'arktype', 'typebox', 'typia'])),
    ),
  };
  const measured = Object.entries(ratios).filter(([, row]) => !Object.values(row).every(Number.isNaN));
  if (measured.length > 0) console.table(Object.fromEntries(measured));
}
