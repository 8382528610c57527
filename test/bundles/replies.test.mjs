// `@Returns` in apps that are bundled with Nest, the built library and class-transformer.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { it, jest } from '@jest/globals';
import { build } from 'esbuild';
import webpack from 'webpack';

jest.setTimeout(600_000);

const UNUSED = /^(?:@nestjs\/(?:microservices|websockets)|class-validator)/;

/** A project with the packages of this one, less those named. */
function project(folder, missing) {
  const library = join(folder, 'node_modules/nestjs-constraints');
  mkdirSync(library, { recursive: true });
  for (const path of ['package.json', 'dist']) cpSync(path, join(library, path), { recursive: true });
  for (const name of readdirSync('node_modules').filter((each) => !missing.includes(each)))
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name), 'junction');
  for (const path of ['bundles', 'properties']) cpSync(join('test', path), join(folder, path), { recursive: true });
}

/** Nest's own imports of a missing package are left out, as its users must. Ours must need no such setting. */
const isExternal = (request, importer, missing) =>
  UNUSED.test(request) || (missing.includes(request) && importer.includes('@nestjs'));

const BUNDLERS = {
  async esbuild(entry, output, minify, missing) {
    const leaveOut = ({ path, importer }) => (isExternal(path, importer, missing) ? { external: true } : undefined);
    await build({
      entryPoints: [entry],
      outfile: join(output, 'main.js'),
      bundle: true,
      platform: 'node',
      minify,
      // Nest finds some of its own providers by the names of their classes.
      keepNames: true,
      preserveSymlinks: true,
      logLevel: 'error',
      plugins: [{ name: 'external', setup: ({ onResolve }) => onResolve({ filter: /^(?:@nestjs|class-)/ }, leaveOut) }],
    });
  },
  async webpack(entry, output, minify, missing) {
    const stats = await promisify(webpack)({
      mode: minify ? 'production' : 'none',
      target: 'node',
      entry,
      resolve: { symlinks: false },
      externals: async ({ request, context }) =>
        isExternal(request, context, missing) ? `commonjs ${request}` : undefined,
      optimization: { minimize: false },
      output: { path: output },
    });
    assert.ok(!stats.hasErrors(), stats.toString('errors-only'));
    // webpack's own minifier takes ten times as long over Nest.
    const entryPoints = readdirSync(output).map((file) => join(output, file));
    if (minify) await build({ entryPoints, outdir: output, allowOverwrite: true, minify, keepNames: true });
  },
};

/** What the app prints, when its bundle runs where no package is installed. */
async function outputOf(bundler, app, { minify = false, missing = [] }) {
  const [folder, output] = ['project-', 'bundle-'].map((prefix) => mkdtempSync(join(tmpdir(), prefix)));
  try {
    project(folder, missing);
    await BUNDLERS[bundler](join(folder, 'bundles', app), output, minify, missing);
    return JSON.parse(execFileSync(process.execPath, [join(output, 'main.js')], { encoding: 'utf8' }));
  } finally {
    for (const each of [folder, output]) rmSync(each, { recursive: true });
  }
}

for (const bundler of Object.keys(BUNDLERS)) {
  for (const minify of [false, true]) {
    it(`sends nothing that the serializer hid, in a bundle by ${bundler}${minify ? ', minified' : ''}`, async () => {
      const { compared, sent } = await outputOf(bundler, 'serializer-app.mjs', { minify });
      assert.ok(compared > 100 && sent > 300, `only ${compared} replies, with ${sent} texts, were compared`);
    });
  }

  it(`leaves out what @Exclude hides with no serializer, in a bundle by ${bundler}`, async () => {
    assert.deepEqual(await outputOf(bundler, 'exclude-app.mjs', {}), { name: 'Ada' });
  });

  it(`leaves it out of serialize in an app without @Returns, in a bundle by ${bundler}`, async () => {
    assert.deepEqual(await outputOf(bundler, 'serialize-app.mjs', {}), { name: 'Ada' });
  });

  it(`needs no class-transformer in a bundle by ${bundler}`, async () => {
    const missing = ['class-transformer'];
    assert.deepEqual(await outputOf(bundler, 'plain-app.mjs', { missing }), { name: 'Ada' });
  });
}
