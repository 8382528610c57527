// Checks the sizes of an install and of a browser bundle, and runs the library in each way that it can be loaded.
// It packs the build that is in dist/, and needs the npm registry. `node test/weight/run.mjs [folder]` weighs another checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { asCommonJs, FOR_BROWSER, FOR_NODE, withWebpackForBrowser } from './bundlers.mjs';
import { BOTH_BUILDS_APP, FEATURE_APPS } from './features.mjs';

const MAX_INSTALL_MB = 8;
const MAX_BUNDLE_KB = 61;
const MAX_STANDARD_BUNDLE_KB = 71;
const BLOCK = 4096;

const SMALL_OUTPUT = {
  value: { name: 'Ada', email: 'ada@example.com', age: 36 },
  messages: ['size must be at most 5', 'must be a well-formed email address', 'must be greater than or equal to 18'],
  isBranded: true,
};
const STANDARD_OUTPUT = {
  messages: ['must be greater than or equal to 18'],
  schema: { type: 'object', properties: { age: { type: 'number', nullable: true, minimum: 18 } } },
};
const FORMATS_OUTPUT = {
  good: [],
  bad: ['Iban', 'CountryCode', 'CurrencyCode', 'Isbn', 'Ean', 'LuhnCheck', 'DateTimeFormat'],
};

/** Text that only this part would bring into a bundle. */
const UNUSED_PARTS = {
  'the code generator': 'sourceURL=nestjs-constraints',
  replies: 'A stream, an async iterator',
  'another constraint': 'must be a valid IBAN',
  'the JSON Schema exporter': 'json-schema.org',
  ibantools: 'bban_regexp',
  validator: 'Expected a string but received',
};

const HERE = fileURLToPath(new URL('.', import.meta.url));
const checkout = resolve(process.argv[2] ?? join(HERE, '..', '..'));
const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const project = mkdtempSync(join(tmpdir(), 'nestjs-constraints-'));
const small = join(project, 'small.mjs');
const formats = join(project, 'formats.mjs');

const run = (command, ...args) => execFileSync(command, args, { cwd: project, encoding: 'utf8', stdio: 'pipe' });

/** It is packed from a copy with no scripts, since packing a checkout would build it anew. */
function pack() {
  const copy = join(project, 'package');
  for (const file of [...manifest.files, 'README.md', 'LICENSE']) {
    cpSync(join(checkout, file), join(copy, file), { recursive: true });
  }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return join(project, run('npm', 'pack', '--silent', copy).trim());
}

/** Each file and folder takes whole blocks, as on most disks. */
function bytesOnDisk(folder) {
  const sizes = readdirSync(folder, { recursive: true }).map((file) => lstatSync(join(folder, file)).size);
  return sizes.reduce((sum, size) => sum + Math.ceil(size / BLOCK) * BLOCK, 0);
}

function outputUnderNode(file, code) {
  writeFileSync(join(project, file), code);
  return JSON.parse(run(process.execPath, file));
}

/** With nothing of Node's: no `require`, no `process` and no packages. Nor can it generate code. */
function outputWithoutNode(code) {
  let output;
  const globals = { URL, console: { log: (line) => (output = line) } };
  runInNewContext(`'use strict';${code}`, globals, { contextCodeGeneration: { strings: false } });
  return JSON.parse(output);
}

before(() => {
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--ignore-scripts', pack());
  cpSync(join(HERE, 'apps'), project, { recursive: true });
});

after(() => rmSync(project, { recursive: true, force: true }));

void it(`installs in at most ${MAX_INSTALL_MB} MB, with its dependencies`, (test) => {
  const megabytes = bytesOnDisk(join(project, 'node_modules')) / 1e6;
  test.diagnostic(`${megabytes.toFixed(1)} MB`);
  assert.ok(megabytes <= MAX_INSTALL_MB);
});

for (const [name, bundle] of Object.entries(FOR_BROWSER)) {
  void it(`gives ${name} a working bundle of a small DTO in at most ${MAX_BUNDLE_KB} kB, gzipped`, async (test) => {
    const code = await bundle(project, small);
    const kilobytes = gzipSync(code).length / 1e3;
    test.diagnostic(`${kilobytes.toFixed(1)} kB`);
    assert.deepEqual(outputWithoutNode(code), SMALL_OUTPUT);
    assert.ok(kilobytes <= MAX_BUNDLE_KB);
    assert.deepEqual(
      Object.keys(UNUSED_PARTS).filter((part) => code.includes(UNUSED_PARTS[part])),
      [],
    );
  });

  void it(`gives ${name} a working Standard Schema in at most ${MAX_STANDARD_BUNDLE_KB} kB, gzipped`, async (test) => {
    const code = await bundle(project, join(project, 'standard-schema.mjs'));
    const kilobytes = gzipSync(code).length / 1e3;
    test.diagnostic(`${kilobytes.toFixed(1)} kB`);
    assert.deepEqual(outputWithoutNode(code), STANDARD_OUTPUT);
    assert.ok(kilobytes <= MAX_STANDARD_BUNDLE_KB);
  });

  void it(`checks formats in a browser bundle by ${name}`, async () => {
    assert.deepEqual(outputWithoutNode(await bundle(project, formats)), FORMATS_OUTPUT);
  });
}

for (const [name, bundle] of Object.entries({ ...FOR_BROWSER, webpack: withWebpackForBrowser })) {
  for (const build of ['ESM', 'CommonJS']) {
    void it(`gives ${name} only the interpreter of the ${build} build, for a browser`, async () => {
      const requiring = join(project, 'requiring.mjs');
      writeFileSync(join(project, 'small.cjs'), await asCommonJs(small));
      writeFileSync(requiring, "import './small.cjs';");
      const code = await bundle(project, build === 'ESM' ? small : requiring);
      assert.deepEqual(outputWithoutNode(code), SMALL_OUTPUT);
      assert.ok(!code.includes(UNUSED_PARTS['the code generator']));
    });
  }
}

for (const { name, source, expected } of [
  ...FEATURE_APPS,
  { name: 'both builds', source: BOTH_BUILDS_APP, expected: ['Type'] },
]) {
  void it(`keeps in a bundle all that is needed for ${name}`, async () => {
    const app = join(project, 'feature.js');
    writeFileSync(app, source);
    assert.deepEqual(outputWithoutNode(await FOR_BROWSER.esbuild(project, app)), expected);
  });
}

for (const [name, bundle] of Object.entries(FOR_NODE)) {
  void it(`checks formats in an ESM bundle by ${name}, with the dependencies external`, async () => {
    const code = await bundle(
      project,
      formats,
      Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    );
    assert.deepEqual(outputUnderNode(`${name}.mjs`, code), FORMATS_OUTPUT);
    assert.ok(code.includes('must be a valid IBAN'), 'This library is inside.');
    assert.ok(code.includes(UNUSED_PARTS['the code generator']), 'A server keeps the generator.');
    assert.ok(!code.includes(UNUSED_PARTS.ibantools), 'Its dependencies are outside.');
    assert.ok(!code.includes('Dynamic require'));
  });
}

void it('checks formats under Node, as ESM', () => {
  assert.deepEqual(JSON.parse(run(process.execPath, formats)), FORMATS_OUTPUT);
});

void it('checks formats under Node, as CommonJS', async () => {
  assert.deepEqual(outputUnderNode('formats.cjs', await asCommonJs(formats)), FORMATS_OUTPUT);
});

void it('checks formats under Node where generating code is forbidden, in both builds', async () => {
  const commonJs = join(project, 'formats.cjs');
  writeFileSync(commonJs, await asCommonJs(formats));
  for (const app of [formats, commonJs])
    assert.deepEqual(JSON.parse(run(process.execPath, '--disallow-code-generation-from-strings', app)), FORMATS_OUTPUT);
});

void it("checks formats under CommonJS jest, with Node's conditions and with those of jsdom", async () => {
  const spec = `it('checks formats', () => {
    const log = jest.spyOn(console, 'log').mockImplementation();
    ${await asCommonJs(formats)}
    expect(JSON.parse(log.mock.calls[0][0])).toEqual(${JSON.stringify(FORMATS_OUTPUT)});
  });`;
  writeFileSync(join(project, 'formats.test.js'), spec);
  const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
  for (const testEnvironmentOptions of [{}, { customExportConditions: ['browser'] }]) {
    const config = JSON.stringify({ rootDir: project, transform: {}, testEnvironmentOptions });
    assert.equal(JSON.parse(run(process.execPath, jest, '-i', '--json', '--config', config)).numPassedTests, 1);
  }
});

for (const [format, load] of Object.entries({ ESM: 'import', CommonJS: 'require' })) {
  void it(`loads no library of formats when Node imports it as ${format}`, () => {
    const script = `Promise.resolve(${load}('nestjs-constraints/core')).then(() => console.log(Object.keys(require.cache)))`;
    const loaded = run(process.execPath, '-e', script);
    assert.match(loaded, /reflect-metadata/);
    assert.doesNotMatch(loaded, /validator|ibantools/);
  });
}
