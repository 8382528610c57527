// Bundles `bundled-app.mjs` of the working folder together with Nest, and runs it where no package is installed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { it } from 'node:test';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import webpack from 'webpack';

const ENTRY = resolve('bundled-app.mjs');

/** What Nest loads only for an app that uses it. */
const UNUSED = [
  '@grpc/*',
  '@nats-io/*',
  '@nestjs/platform-socket.io',
  'amqp*',
  'class-*',
  'ioredis',
  'kafkajs',
  'mqtt',
];

const BUNDLERS = {
  async esbuild(folder) {
    const outfile = join(folder, 'main.mjs');
    const js =
      "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);";
    const options = { bundle: true, platform: 'node', format: 'esm', minify: true, keepNames: true };
    await build({ ...options, entryPoints: [ENTRY], outfile, external: UNUSED, banner: { js } });
    return outfile;
  },
  async webpack(folder) {
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node',
      entry: ENTRY,
      externals: new RegExp(`^(?:${UNUSED.join('|').replaceAll('*', '.*')})$`),
      externalsType: 'commonjs',
      optimization: { minimize: false },
      output: { path: folder },
    });
    assert.ok(!stats.hasErrors(), stats.toString('errors-only'));
    return join(folder, 'main.js');
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  void it(`checks the handlers of an app that ${name} has bundled`, async (test) => {
    const folder = mkdtempSync(join(tmpdir(), 'bundle-'));
    test.after(() => rmSync(folder, { recursive: true }));
    const output = execFileSync(process.execPath, [await bundle(folder)], { encoding: 'utf8', timeout: 60_000 });
    const bound = { url: 'https://example.com' };
    const refusal = {
      status: 'VALIDATION_ERROR: Validation error',
      response: { url: 'must be a valid URL (http, https)' },
    };
    assert.deepEqual(JSON.parse(output), [bound, bound, refusal, refusal]);
  });
}
