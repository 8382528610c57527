import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { formatDiagnostics } from '../../scripts/diagnostics.mjs';
import { compileExamples, pagesIn, runExamples, writeExamples } from '../../scripts/examples.mjs';
import { broken, changed } from './review.mjs';

/** The examples of the release's README and docs compile, run and print what they promise. */
export async function checkExamples({ folder }, isNew = () => true) {
  const all = writeExamples(pagesIn(folder), join(folder, 'examples'));
  if (all.length === 0) throw new Error(`${folder} has no example.`);
  // The files of a page's project import each other, so equal text does not make one of them a repeat.
  const examples = all.filter(({ kind, file }) => kind !== 'program' || isNew(readFileSync(file, 'utf8')));
  const program = compileExamples(examples.map(({ file }) => file));
  const errors = formatDiagnostics(ts.getPreEmitDiagnostics(program), folder);
  const failures = await runExamples(examples);
  return [
    ...errors.map((text) => broken('an example', text)),
    ...failures.map(({ file, crash, promised, printed }) => {
      const subject = `the example ${basename(file, '.ts')}`;
      return crash ? broken(subject, crash) : changed(subject, `promised:\n${promised}\nprinted:\n${printed}`);
    }),
  ];
}
