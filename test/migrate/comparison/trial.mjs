// One app, from its source to the verdict: migrate a copy, compile and load both, and compare them.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Comparison } from './compare.mjs';
import { openRoutes } from './routes.mjs';

const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** Runs the built command. With `--json`, its summary is in `stderr`. */
export function runCommand(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr, findings: args.includes('--json') && stdout ? JSON.parse(stdout) : [] };
}

export const migrate = (cwd, ...args) => runCommand(cwd, 'migrate', ...args);

/** `source` is copied to `before` and `after` in `folder`, from where the app's packages must resolve. */
export function prepare({ source, folder, tsconfig = 'tsconfig.json' }) {
  const [before, after] = ['before', 'after'].map((name) => join(folder, name));
  for (const copy of [before, after]) {
    rmSync(copy, { recursive: true, force: true });
    cpSync(source, copy, { recursive: true });
  }
  const run = () => migrate(after, '--write', '--force', '--json', '-p', tsconfig);
  return { before, after, tsconfig, first: run(), second: run() };
}

/** It takes what `compile` gave for each. `host` has `load(file)` and `loadPackage(name)`, and may have `mock` for providers more `values` to try, and by route the `starts` of a search for a good request. */
export async function compareBuilds({ old, now }, findings, host, { seed, mixtures }) {
  const known = old.errors.map(({ place }) => place);
  const newErrors = now.errors.filter(({ place }) => !known.includes(place) || !known.splice(known.indexOf(place), 1));
  const names = ['@nestjs/common', 'class-validator', 'class-transformer/cjs/storage.js'];
  const [{ ValidationPipe }, { getMetadataStorage }, { defaultMetadataStorage }] = await Promise.all(
    names.map(host.loadPackage),
  );
  const [oldApp, newApp] = [await openRoutes(old, host), await openRoutes(now, host)];
  const [options] = now.setUp.options ? (await host.load(now.setUp.options)).given : [];
  const facts = { ValidationPipe, storage: getMetadataStorage(), transformer: defaultMetadataStorage };
  const app = {
    ...facts,
    findings,
    fields: old.fields,
    coerces: options?.coerceJson,
    values: host.values,
    starts: host.starts,
    mixtures,
  };
  const rerun = async (oldRoutes, newRoutes) => {
    const comparison = new Comparison(app, seed);
    await comparison.run(oldRoutes, newRoutes).finally(comparison.close);
    return comparison;
  };
  return { comparison: await rerun(oldApp.routes, newApp.routes), rerun, newErrors, oldApp, newApp };
}
