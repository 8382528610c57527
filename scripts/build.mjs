// Builds the library twice, since apps on Nest 10 and 11 test under CommonJS jest, which cannot load ESM.
// The modules are joined into a few files: loading hundreds of small ones takes several times as long.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import { droppableDeclarations } from './droppable-declarations.mjs';

const ENTRIES = readdirSync('src').flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? []);
const MODULES = '.build/modules';
const LOADERS = join(MODULES, 'libraries');
const TYPES = '.build/types';

for (const folder of ['dist', MODULES, TYPES]) rmSync(folder, { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
if (spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' }).status !== 0) process.exit(1);

/** The loaders of other libraries stay a file of their own, which `#libraries` in package.json swaps for bundlers. */
const keepLibrariesApart = {
  name: 'keep-libraries-apart',
  resolveId: (source) => (source.endsWith('/libraries.cjs') ? { id: '#libraries', external: true } : null),
};

/** The engine's two backends are entries of their own. `#backend` in package.json picks the interpreter for browsers. */
const BACKENDS = { backend: 'engine/backends/default', 'browser-backend': 'engine/backends/interpreter' };
const keepBackendApart = {
  name: 'keep-backend-apart',
  resolveId: (source, importer) =>
    importer && source.endsWith('/backends/default.js') ? { id: '#backend', external: true } : null,
};

/** Jest before 29.4 cannot read `imports`, so the CommonJS build names its files, and bundlers swap one by `browser`. */
const COMMONJS_PATHS = { '#libraries': './libraries.cjs', '#backend': './backend.js' };
const COMMONJS_MANIFEST = { type: 'commonjs', browser: { './backend.js': './browser-backend.js' } };

/** Right inside its `try`, a `require` tells webpack that the package is optional. Jest cannot run an `import()`. */
const requireInPlace = { name: 'require-in-place', renderDynamicImport: () => ({ left: 'require(', right: ')' }) };

const isPackage = (id) => !/^[.\0]/.test(id) && !isAbsolute(id);

function onwarn(warning) {
  // TypeScript's decorator functions look for `this` at the top of a module.
  if (warning.code !== 'THIS_IS_UNDEFINED') throw new Error(warning.message);
}

const bundle = await rollup({
  input: Object.fromEntries(
    [...ENTRIES.map((entry) => [entry, entry]), ...Object.entries(BACKENDS)].map(([name, source]) => [
      name,
      join(MODULES, `${source}.js`),
    ]),
  ),
  external: isPackage,
  plugins: [keepLibrariesApart, keepBackendApart],
  onwarn,
});

/** Only the declarations that an entry leads to are shipped: each file takes a block of the disk, twice. */
const declarations = new Set(ENTRIES.map((entry) => `${entry}.d.ts`));
for (const file of declarations) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(TYPES, file), 'utf8'));
  const own = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
  for (const { fileName } of own) declarations.add(join(dirname(file), fileName.replace(/\.(c?)js$/, '.d.$1ts')));
}

for (const format of ['esm', 'cjs']) {
  const dir = join('dist', format);
  await bundle.write({
    dir,
    format,
    chunkFileNames: 'shared-[hash].js',
    minifyInternalExports: false,
    esModule: true,
    hoistTransitiveImports: false,
    ...(format === 'esm' ? { plugins: [droppableDeclarations] } : { plugins: [requireInPlace], paths: COMMONJS_PATHS }),
  });
  cpSync(join(LOADERS, 'libraries.cjs'), join(dir, 'libraries.cjs'));
  for (const file of declarations) cpSync(join(TYPES, file), join(dir, file));
}
cpSync(join(LOADERS, 'bundled-libraries.js'), 'dist/esm/bundled-libraries.js');
writeFileSync('dist/cjs/package.json', `${JSON.stringify(COMMONJS_MANIFEST)}\n`);

// The command line is joined by itself, so that the library's files are the same with it as without. It takes the
// public names from the built library.
const CORE = resolve(MODULES, 'core.js');
const commandLine = await rollup({
  input: join(MODULES, 'cli/bin.js'),
  external: (id) => isPackage(id) || id === CORE,
  makeAbsoluteExternalsRelative: false,
  plugins: [keepLibrariesApart],
  onwarn,
});
await commandLine.write({ file: 'dist/cli.js', banner: '#!/usr/bin/env node', paths: { [CORE]: './esm/core.js' } });
chmodSync('dist/cli.js', 0o755);
