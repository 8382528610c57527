import { basename, join } from 'node:path';
import ts from 'typescript';
import { formatDiagnostics } from '../../scripts/diagnostics.mjs';
import { compileExamples, pagesIn, runExamples, writeExamples } from '../../scripts/examples.mjs';
import { broken, changed } from './review.mjs';

/** The examples of the release's README and docs compile, run and print what they promise. */
export async function checkExamples({ folder }) {
  const examples = writeExamples(pagesIn(folder), join(folder, 'examples'));
  if (examples.length === 0) throw new Error(`${folder} has no example.`);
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
