import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Diagnostic, ParsedCommandLine } from 'typescript';
import { ts } from './compiler.js';
import { UsageError } from './usage-error.js';

export interface Tsconfig extends ParsedCommandLine {
  readonly path: string;
}

/** The file that `--project` names, or else the nearest `tsconfig.json` from this folder up. */
export function findTsconfig(folder: string, given?: string): string {
  if (given !== undefined) {
    const path = resolve(folder, given);
    const file = existsSync(path) && statSync(path).isDirectory() ? join(path, 'tsconfig.json') : path;
    if (existsSync(file)) return file;
    throw new UsageError(`There is no ${relative(folder, file)}. Give --project a tsconfig file, or its folder.`);
  }
  for (let current = folder; ; current = dirname(current)) {
    if (existsSync(join(current, 'tsconfig.json'))) return join(current, 'tsconfig.json');
    if (dirname(current) === current) {
      throw new UsageError('There is no tsconfig.json in this folder or above it. Name one with --project.');
    }
  }
}

/** A diagnostic's message, with its position if it has one. */
export function describeDiagnostic({ file, start, messageText }: Diagnostic, folder: string): string {
  const text = ts.flattenDiagnosticMessageText(messageText, '\n');
  if (!file || start === undefined) return text;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${relative(folder, file.fileName)}:${line + 1}:${character + 1} ${text}`;
}

function readTsconfig(path: string, folder: string): Tsconfig {
  const errors: Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  if (parsed && errors.length === 0) return { ...parsed, path };
  const lines = errors.map((error) => `  ${describeDiagnostic(error, folder)}`);
  throw new UsageError([`TypeScript ${ts.version} cannot use ${relative(folder, path)}:`, ...lines].join('\n'));
}

/** These files and all that they refer to, each once, and each after those that it refers to. */
export function readTsconfigs(paths: readonly string[], folder: string): Tsconfig[] {
  const seen = new Set<string>();
  const read = (path: string): Tsconfig[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    const config = readTsconfig(path, folder);
    const references = (config.projectReferences ?? []).map((each) => resolve(ts.resolveProjectReferencePath(each)));
    return [...references.flatMap(read), config];
  };
  return paths.flatMap(read);
}
