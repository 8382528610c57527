// The time from a new process to a listening app with 300 DTOs, and what importing the package costs.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median, rounded } from './figures.mjs';

const ROUNDS = 11;
const TASKS = {
  without: 'app without the module',
  with: 'app with the module',
  core: 'import /core',
  index: 'import the package, after Nest',
};

const app = fileURLToPath(new URL('start-up-app.mjs', import.meta.url));
const runOnce = (task) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', app, task], { encoding: 'utf8' }));
const rounds = Array.from({ length: ROUNDS }, () =>
  Object.fromEntries(Object.keys(TASKS).map((task) => [task, runOnce(task)])),
);

const mediansOf = (task) =>
  Object.fromEntries(
    Object.keys(rounds[0][task]).map((figure) => [figure, rounded(median(rounds.map((round) => round[task][figure])))]),
  );
console.table(Object.fromEntries(Object.entries(TASKS).map(([task, title]) => [title, mediansOf(task)])));
console.log(
  `With the module, start-up takes ${rounded(median(rounds.map((round) => round.with.ms / round.without.ms)))} times as long.`,
);
