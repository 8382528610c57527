// The app's files that no tsconfig compiles, such as its tests and its scripts. They can use a class all the same.
import { accessSync, constants, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Finding } from '../command/report.js';
import type { Tsconfig } from '../source/tsconfig.js';
import { isTestPath } from './read/test-files.js';

const MENTION = /class-(?:validator|transformer)|ValidationPipe|ParseArrayPipe|\bvalidate(?:Sync|OrReject)?\b/;

/** A database's folder, mounted from a container, often belongs to another user. */
function canRead(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK | constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Leaves out packages, hidden folders and build output. */
function sourcesIn(folder: string, outDir: string | undefined): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name).replaceAll('\\', '/');
    if (!entry.isDirectory()) return entry.isFile() && /(?<!\.d)\.[cm]?[jt]sx?$/.test(path) ? path : [];
    const isSkipped = /^(?:\.|(?:node_modules|dist|coverage)$)/.test(entry.name) || path === outDir;
    return isSkipped || existsSync(join(path, 'package.json')) || !canRead(path) ? [] : sourcesIn(path, outDir);
  });
}

/** The TypeScript files in a project's folder that may matter to a migration. */
export function typeScriptNear({ path, options }: Tsconfig): string[] {
  const folder = dirname(path);
  return sourcesIn(folder, options.outDir)
    .filter((file) => /\.[cm]?tsx?$/.test(file))
    .filter((file) => isTestPath(relative(folder, file)) || MENTION.test(readFileSync(file, 'utf8')));
}

/** A finding for each hand-written JavaScript file that loads class-validator or Nest's pipe. */
export function unreadJavaScript({ path, options }: Tsconfig): Finding[] {
  return sourcesIn(dirname(path), options.outDir)
    .filter((file) => /\.[cm]?jsx?$/.test(file))
    .flatMap((file) => {
      const text = readFileSync(file, 'utf8');
      const isCompiled =
        /__decorate|__esModule|__webpack|sourceMappingURL/.test(text) || existsSync(file.replace(/js(x?)$/, 'ts$1'));
      const found = /(?:from|require\(|import\()\s*['"]class-validator|new (?:\w+\.)?ValidationPipe\b/.exec(text);
      if (!found || isCompiled) return [];
      const message =
        'This JavaScript file is not read. If it validates a class that moves, it no longer checks that class.';
      const line = text.slice(0, found.index).split('\n').length;
      return { file, line, column: 1, code: 'untraced', class: null, field: null, message };
    });
}
