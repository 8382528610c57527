// The app's own TypeScript reads its source, so that its syntax and its tsconfig mean what they mean to its build.
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type TypeScript from 'typescript';
import { UsageError } from './usage-error.js';

/** The compiler that `loadCompiler` found. It is unset while modules load, so use it only inside functions. */
export let ts: typeof TypeScript;

/** Each is a package, or a package and the one that it brings along. TypeScript 7 has no API for programs. */
const CANDIDATES = [['typescript'], ['@typescript/typescript6'], ['@nestjs/cli', 'typescript']];
const MAJOR_VERSIONS = /^[56]\./;

/** Avoids `require.resolve`, which a package's `exports` can refuse, and which also looks in global folders. */
function findPackage(name: string, folder: string): string | undefined {
  const found = join(folder, 'node_modules', name);
  if (existsSync(join(found, 'package.json'))) return realpathSync(found);
  return dirname(folder) === folder ? undefined : findPackage(name, dirname(folder));
}

/** The folder of the TypeScript 5 or 6 that an app in one of these folders has. */
export function findCompiler(folders: readonly string[]): string {
  const require = createRequire(import.meta.url);
  let unfit: string | undefined;
  for (const folder of folders) {
    for (const names of CANDIDATES) {
      const found = names.reduce<string | undefined>((from, name) => from && findPackage(name, from), folder);
      if (!found) continue;
      const { version } = require(join(found, 'package.json')) as { version: string };
      if (MAJOR_VERSIONS.test(version)) return found;
      unfit ??= version;
    }
  }
  throw new UsageError(
    unfit
      ? `This command reads source with TypeScript 5 or 6, and the app has ${unfit}. ` +
          'Install a copy next to it: npm install --save-dev @typescript/typescript6'
      : 'This command reads source with TypeScript 5 or 6, and the app has none: npm install --save-dev typescript@6',
  );
}

export function loadCompiler(folders: readonly string[]): void {
  ts = createRequire(import.meta.url)(findCompiler(folders)) as typeof TypeScript;
}
