import { relative } from 'node:path';
import ts from 'typescript';

/** The compiler's complaints as text, with paths from `folder`. */
export function formatDiagnostics(diagnostics, folder = '.') {
  return diagnostics.map(({ file, start, code, messageText }) => {
    const place = file
      ? `${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
      : '';
    return `${place} error TS${code}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`.trim();
  });
}
