import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commitAll, git } from './git.mjs';
import { broken, changed } from './review.mjs';

/** The exit codes with which a command says what it found. A corrected finding can turn one into the other. */
const VERDICTS = [0, 1];

/**
 * The release's recorded calls still work on today's command. `commandLine` is `{ findingKeys, calls }`, and a call has:
 *
 * - `args`, and the `files` of the folder that it runs in. With `repository`, they are 'committed' or 'uncommitted'.
 * - `status`, the exit code.
 * - `findings`, if it prints JSON: those that must be among them, each as `file:line:column code class field`.
 * - `stdout` and `stderr`: text that each must contain.
 * - `writes`: the files that it changes. By default none.
 *
 * Further flags, findings, keys and text are growth. A review can excuse a corrected result, but not a refused call,
 * another JSON shape, or a write by a call that only reported.
 */
export async function checkCommandLine({ root, folder, manifest, commandLine }) {
  const [name] = Object.keys(manifest.bin ?? {});
  if (name === undefined) return [];
  if (!commandLine) throw new Error(`The release has the command ${name}. Record its calls in releases.mjs.`);
  const script = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin?.[name];
  if (!script) return [broken(`the command ${name}`, 'is gone')];

  const findings = [];
  for (const [index, call] of commandLine.calls.entries()) {
    const result = await makeCall(call, join(root, script), join(folder, 'calls', String(index)));
    findings.push(...compare(`the call "${[name, call.args].join(' ').trim()}"`, call, result, commandLine));
  }
  return findings;
}

async function makeCall({ args, files = {}, repository }, script, cwd) {
  mkdirSync(cwd, { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  if (repository) git(cwd, 'init');
  if (repository === 'committed') commitAll(cwd, 'App');
  const result = await new Promise((resolve) => {
    const command = [script, ...args.split(' ').filter(Boolean)];
    execFile(process.execPath, command, { cwd, timeout: 300_000 }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.signal ?? error.code) : 0, stdout, stderr }),
    );
  });
  const writes = Object.keys(files).filter((path) => readFileSync(join(cwd, path), 'utf8') !== files[path]);
  return { ...result, writes };
}

function compare(subject, call, result, { findingKeys }) {
  // Node exits with 1 for an uncaught error too.
  const hasCrashed = /^Node\.js v\d/m.test(result.stderr);
  const exit = `exited with ${call.status}, and exits with ${result.status}`;
  if (hasCrashed) return [broken(subject, `crashes:\n${result.stderr}`)];
  if (result.status !== call.status && ![call.status, result.status].every((each) => VERDICTS.includes(each))) {
    return [broken(subject, `${exit}\n${result.stderr}`.trim())];
  }
  const [wrote, writes] = [call.writes ?? [], result.writes].map((paths) => paths.toSorted().join(', ') || 'nothing');
  if (!call.writes && result.writes.length > 0) return [broken(subject, `only reported, and writes ${writes}`)];
  const { places, fault } = call.findings ? readJson(result.stdout, findingKeys) : {};
  if (fault) return [broken(subject, fault)];

  const changes = [
    ...(result.status === call.status ? [] : [exit]),
    ...(wrote === writes ? [] : [`wrote ${wrote}, and writes ${writes}`]),
    ...(call.findings ?? []).filter((place) => !places.includes(place)).map((place) => `no longer finds ${place}`),
    ...['stdout', 'stderr']
      .filter((stream) => !result[stream].includes(call[stream] ?? ''))
      .map((stream) => `no longer prints on ${stream}: ${call[stream]}`),
  ];
  return changes.length > 0 ? [changed(subject, changes.join('\n'))] : [];
}

/** Returns the place of each finding, or the `fault` in the shape. `keys` has the types that each key may have. */
function readJson(text, keys) {
  let findings;
  try {
    findings = JSON.parse(text);
  } catch {
    return { fault: 'prints no JSON' };
  }
  if (!Array.isArray(findings)) return { fault: 'prints JSON that is no list' };
  for (const [key, types] of Object.entries(keys)) {
    const found = findings.map((finding) => (finding?.[key] === null ? 'null' : typeof finding?.[key]));
    const wrong = found.find((type) => !types.includes(type));
    if (wrong) return { fault: `prints a finding whose ${key} is ${wrong}, and was ${types.join(' or ')}` };
  }
  return {
    places: findings.map((each) => `${each.file}:${each.line}:${each.column} ${each.code} ${each.class} ${each.field}`),
  };
}
