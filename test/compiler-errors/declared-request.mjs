// Compiles `declared-request.ts` against the built package: as ESM and as CommonJS, augmenting each entry in turn.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const FILE = resolve('test/compiler-errors/declared-request.ts');
const ENTRIES = ['nestjs-constraints', 'nestjs-constraints/core'];

// Without `paths`, the package's own name leads through its `exports` to `dist`.
const { paths: _paths, ...options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys).options;
const parsed = new Map();

function errorsWith(entry, extension) {
  const name = FILE.replace(/ts$/, extension);
  const text = readFileSync(FILE, 'utf8').replace(/declare module '.*'/, `declare module '${entry}'`);
  const host = ts.createCompilerHost(options);
  const getSourceFile = (file, version) => {
    if (file === name) return ts.createSourceFile(file, text, version);
    if (!parsed.has(file)) parsed.set(file, host.getSourceFile(file, version));
    return parsed.get(file);
  };
  const program = ts.createProgram([name], options, { ...host, getSourceFile });
  const errors = ts.formatDiagnostics(program.getSemanticDiagnostics(program.getSourceFile(name)), host);
  return errors ? `Augmenting ${entry} in a .${extension} file:\n${errors}` : [];
}

const problems = ENTRIES.flatMap((entry) => ['mts', 'cts'].flatMap((extension) => errorsWith(entry, extension)));
console.log(problems.join('\n') || 'ValidationTypes can be augmented through each entry, in ESM and CommonJS.');
process.exitCode = problems.length > 0 ? 1 : 0;
