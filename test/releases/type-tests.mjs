import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import ts from 'typescript';
import { formatDiagnostics } from '../../scripts/diagnostics.mjs';
import { broken } from './review.mjs';
import { readConfig } from './tsconfig.mjs';

const UNUSED_EXPECT_ERROR = 2578;

/** What compiled in the release's type tests still compiles. What did not compile may do so now. */
export function checkTypeTests(release, isNew = () => true) {
  const { fileNames, options } = readConfig(release, 'tsconfig.types.json');
  const settings = JSON.stringify(options).replaceAll(basename(release.folder), '');
  const tests = fileNames.filter((file) => isNew(settings + readFileSync(file, 'utf8')));
  const diagnostics = ts
    .getPreEmitDiagnostics(ts.createProgram(tests, options))
    .filter(({ code }) => code !== UNUSED_EXPECT_ERROR);
  return formatDiagnostics(diagnostics, release.folder).map((text) => broken('a type test', text));
}
