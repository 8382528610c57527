// Builds the library twice, since apps on Nest 10 and 11 test under CommonJS jest, which cannot load ESM.
// The modules are joined into a few files: loading hundreds of small ones takes several times as long.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { rollup } from 'rollup';

const ENTRIES = readdirSync('src').flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? []);
const MODULES = '.build/modules';
const TYPES = '.build/types';

for (const folder of ['dist', MODULES, TYPES]) rmSync(folder, { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
if (spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' }).status !== 0) process.exit(1);

/** The `.cjs` modules stay files of their own: they are how both builds load a library only when it is needed. */
const lazyLoaders = new Set();
const keepLazyLoaders = {
  name: 'keep-lazy-loaders',
  resolveId(source, importer) {
    if (!source.endsWith('.cjs')) return null;
    lazyLoaders.add(resolve(importer, '..', source));
    return { id: `./${basename(source)}`, external: true };
  },
};

const bundle = await rollup({
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, join(MODULES, `${entry}.js`)])),
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  makeAbsoluteExternalsRelative: false,
  plugins: [keepLazyLoaders],
  onwarn(warning) {
    // TypeScript's decorator functions look for `this` at the top of a module.
    if (warning.code !== 'THIS_IS_UNDEFINED') throw new Error(warning.message);
  },
});

for (const format of ['esm', 'cjs']) {
  const dir = join('dist', format);
  await bundle.write({
    dir,
    format,
    chunkFileNames: 'shared-[hash].js',
    minifyInternalExports: false,
    esModule: true,
    dynamicImportInCjs: false,
  });
  for (const file of lazyLoaders) cpSync(file, join(dir, basename(file)));
  cpSync(TYPES, dir, { recursive: true });
}
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
