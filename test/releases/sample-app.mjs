import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import ts from 'typescript';
import { formatDiagnostics } from '../../scripts/diagnostics.mjs';
import { broken, changed } from './review.mjs';
import { readConfig } from './tsconfig.mjs';

const VITEST = join(createRequire(import.meta.url).resolve('vitest/package.json'), '../vitest.mjs');
const CONFIG = fileURLToPath(new URL('sample-app.config.mjs', import.meta.url));

/** The release's sample app compiles, and its specs pass. */
export async function checkSampleApp(release) {
  const errors = compile(release).map((text) => broken('the sample app', text));
  return [...errors, ...(await runSpecs(release))];
}

/** The specs are not typed, so they are compiled with the app and not checked. */
function compile(release) {
  const { folder } = release;
  const { fileNames, options } = readConfig(release, 'sample-app/tsconfig.json');
  const specs = ts.sys.readDirectory(join(folder, 'sample-app'), ['.spec.ts']);
  const program = ts.createProgram([...fileNames, ...specs], { ...options, rootDir: folder, outDir: undefined });
  const diagnostics = fileNames.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  program.emit();
  return formatDiagnostics(ts.sortAndDeduplicateDiagnostics(diagnostics), folder);
}

async function runSpecs({ folder }) {
  const report = join(folder, 'sample-app-results.json');
  const command = [VITEST, 'run', '--root', folder, '--config', CONFIG, '--configLoader', 'native'];
  const reporting = ['--reporter', 'json', '--outputFile', report];
  const error = await new Promise((resolve) => {
    execFile(process.execPath, [...command, ...reporting], { timeout: 600_000 }, resolve);
  });
  const suites = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
  const findings = suites.flatMap((suite) => findingsOf(suite, folder));
  return error && findings.length === 0 ? [broken("the sample app's specs", error.message)] : findings;
}

function findingsOf({ name, status, message, assertionResults }, folder) {
  const failed = assertionResults.filter((test) => test.status === 'failed');
  if (status === 'failed' && failed.length === 0) return [broken(relative(folder, name), message)];
  return failed.map((test) =>
    changed(`the spec "${test.fullName}"`, test.failureMessages.map(withoutStack).join('\n')),
  );
}

/** A stack differs from one machine to the next, and a pin must not. */
function withoutStack(message) {
  return stripVTControlCharacters(message).split('\n    at ')[0];
}
