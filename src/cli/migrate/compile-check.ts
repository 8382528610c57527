// Has the app's compiler read the new text before any of it is written.
import type { Diagnostic, Program, SourceFile } from 'typescript';
import { ts } from '../source/compiler.js';
import type { Project } from '../source/workspace.js';
import type { FileChange } from '../source/write-files.js';

function programWith({ program, config }: Project, changes: readonly FileChange[]): Program {
  const options = program.getCompilerOptions();
  const host = ts.createCompilerHost(options, true);
  const texts = new Map(changes.map(({ path, after }) => [path, after]));
  const getSourceFile: typeof host.getSourceFile = (fileName, how, ...rest) => {
    const text = texts.get(fileName);
    if (text !== undefined) return ts.createSourceFile(fileName, text, how, true);
    const known = program.getSourceFile(fileName);
    // A copy of a package that the compiler has folded into another cannot be handed to it again.
    return known && !('redirectInfo' in known) ? known : host.getSourceFile(fileName, how, ...rest);
  };
  return ts.createProgram({
    rootNames: program.getRootFileNames(),
    options,
    projectReferences: config.projectReferences,
    host: Object.assign({}, host, { getSourceFile, useSourceOfProjectReferenceRedirect: () => true }),
  });
}

function errorsIn(program: Program, file: SourceFile | undefined): Diagnostic[] {
  const all = file ? [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)] : [];
  return all.filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

/** The errors that the changes bring to these files. One about the same text as an old one is not new, whatever its code: the
 * compiler words an unknown name in several ways. */
export function newErrors(
  projects: readonly Project[],
  changes: readonly FileChange[],
  isChecked: (file: SourceFile) => boolean,
): Diagnostic[] {
  const keyOf = ({ file, start = 0, length = 0 }: Diagnostic): string | undefined =>
    file?.text.slice(start, start + length);
  return projects.flatMap((project) => {
    const files = project.files.filter(isChecked);
    const program = files.length > 0 && programWith(project, changes);
    return files.flatMap((file) => {
      const errors = program ? errorsIn(program, program.getSourceFile(file.fileName)) : [];
      const known = errors.length > 0 ? errorsIn(project.program, file).map(keyOf) : [];
      return errors.filter((error) => !known.includes(keyOf(error)) || !known.splice(known.indexOf(keyOf(error)), 1));
    });
  });
}
