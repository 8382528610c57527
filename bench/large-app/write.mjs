import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMPILER_OPTIONS, sourcesOf } from './sources.mjs';

/** Writes the app as a TypeScript project and returns its folder. That is inside the package, where it can import the build by name. */
export function writeApp(side) {
  const folder = fileURLToPath(new URL(`../../.build/large-app/${side}`, import.meta.url));
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of sourcesOf(side)) {
    const file = join(folder, 'src', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  const compilerOptions = { ...COMPILER_OPTIONS, rootDir: 'src', outDir: 'dist' };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  return folder;
}
