import type { SourceFile } from 'typescript';
import { ts } from './compiler.js';

/** How a file is written, so that what is added looks like the rest. */
export interface CodeStyle {
  readonly newLine: string;
  readonly quote: string;
  readonly semicolon: string;
}

export function styleOf(file: SourceFile): CodeStyle {
  const first = file.statements.find(ts.isImportDeclaration);
  return {
    newLine: /\r?\n/.exec(file.text)?.[0] ?? '\n',
    quote: first?.moduleSpecifier.getText()[0] ?? /['"]/.exec(file.text)?.[0] ?? "'",
    semicolon: !first || first.getText().endsWith(';') ? ';' : '',
  };
}

/** A string literal for any text. */
export function quoted(text: string, { quote }: Pick<CodeStyle, 'quote'>): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replaceAll(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
