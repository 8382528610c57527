// What an app of 300 DTOs pays to start and to compile, as ratios to its class-validator twin, and what an import costs.
// Usage: npm run bench:start-up -- [start] [tsc] [import] [--rounds 11]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { median, rounded } from './figures.mjs';
import { features } from './large-app/sources.mjs';
import { writeApp } from './large-app/write.mjs';

const SIDES = { ours: 'nestjs-constraints', twin: 'class-validator' };
const ENTRIES = { core: 'import /core', index: 'import the package, after Nest' };

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '11' } },
  allowPositionals: true,
});

function run(script, args, flags = []) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, file, ...args], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${script} ${args.join(' ')} failed:\n${stdout.slice(-2000)}${stderr}`);
  return stdout;
}

const figuresIn = (output) => JSON.parse(output.trimEnd().split('\n').at(-1));
const mapValues = (object, map) => Object.fromEntries(Object.keys(object).map((key) => [key, map(object[key], key)]));
const spread = (list) => `${rounded(median(list))} (${rounded(Math.min(...list))} to ${rounded(Math.max(...list))})`;

/** Prints and returns the rounds. Each takes the contestants in the opposite order to the round before. */
function measure(title, contestants, runOnce) {
  const keys = Object.keys(contestants);
  const rounds = Array.from({ length: Number(values.rounds) }, (_, round) =>
    Object.fromEntries((round % 2 ? keys.toReversed() : keys).map((key) => [key, figuresIn(runOnce(key))])),
  );
  const rowOf = (key) => mapValues(rounds[0][key], (_, figure) => spread(rounds.map((round) => round[key][figure])));
  console.log(`\n${title}: the median and range of ${rounds.length} rounds`);
  console.table(Object.fromEntries(keys.map((key) => [contestants[key], rowOf(key)])));
  return rounds;
}

function compare(title, runOnce) {
  const rounds = measure(title, SIDES, runOnce);
  const ratio = (figure) => spread(rounds.map(({ ours, twin }) => ours[figure] / twin[figure]));
  console.log(`Ours over the twin's, round by round: ${ratio('ms')} in time, ${ratio('cpuMs')} in CPU time.`);
}

const folders = mapValues(SIDES, (_, side) => writeApp(side));
const tsc = (side, ...args) => run('large-app/compile.mjs', ['-p', folders[side], ...args]);

const PARTS = {
  start() {
    for (const side of Object.keys(SIDES)) {
      tsc(side, '--noCheck');
      run('large-app/start.mjs', [side]);
    }
    const { path, dtos } = features[0];
    const request = [`/${path}/${dtos[1].route}`, JSON.stringify(dtos[1].good)];
    compare('From a new process to the first response', (side) => run('large-app/start.mjs', [side, ...request]));
  },
  tsc() {
    const counts = mapValues(SIDES, (_, side) => tsc(side, '--noEmit', '--extendedDiagnostics'));
    compare('tsc --noEmit', (side) => tsc(side, '--noEmit'));
    const { ours, twin } = mapValues(counts, (output) => /^Instantiations: +(\d+)/m.exec(output)[1]);
    console.log(`Type instantiations: ${ours}, against the twin's ${twin}.`);
  },
  import() {
    measure('Importing', ENTRIES, (entry) => run('import-entry.mjs', [entry], ['--expose-gc']));
  },
};

const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part '${unknown}'. The parts are ${Object.keys(PARTS).join(', ')}.`);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) PARTS[part]();
