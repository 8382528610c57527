import { join } from 'node:path';
import ts from 'typescript';

/** Reads one of a release's tsconfig files, without the `paths` that point the package's name at its own sources. */
export function readConfig({ folder }, file) {
  const host = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
    },
  };
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(join(folder, file), { paths: {} }, host);
  if (fileNames.length === 0) throw new Error(`${join(folder, file)} names no file.`);
  return { options, fileNames };
}
