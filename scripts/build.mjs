// Builds the library twice: apps on Nest 10 and 11 test under CommonJS jest, which cannot load ESM.
import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const compile = (...flags) => promisify(execFile)(process.execPath, [tsc, '-p', 'tsconfig.build.json', ...flags]);

rmSync('dist', { recursive: true, force: true });
try {
  await Promise.all([
    compile(),
    compile('--module', 'commonjs', '--moduleResolution', 'bundler', '--outDir', 'dist/cjs'),
  ]);
} catch (error) {
  console.error(error.stdout || error);
  process.exit(1);
}
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
