// What a command has found, as text and as JSON.
import { relative } from 'node:path';
import type { Node } from 'typescript';

export interface Position {
  /** An absolute path, which is printed relative to the working folder. */
  readonly file: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
}

export interface Finding extends Position {
  readonly code: string;
  readonly class: string | null;
  /** A field's name, or `method(parameter)`. */
  readonly field: string | null;
  /** What is wrong, and what to do about it. */
  readonly message: string;
}

export interface Report {
  readonly findings: readonly Finding[];
  /** The last lines of the output. With `--json` they go to standard error. */
  readonly summary: string;
  /** Turns the findings, in order and with relative paths, into paragraphs. By default each is one. */
  readonly layOut?: (findings: readonly Finding[], paint: Paint) => string[];
}

export function positionOf(node: Node): Position {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
  return { file: source.fileName, line: line + 1, column: character + 1 };
}

/** `1 field`, `2 fields`. */
export function count(amount: number, one: string, several: string = `${one}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? one : several}`;
}

function inOrder(findings: readonly Finding[], folder: string): Finding[] {
  return findings
    .map((finding) => ({ ...finding, file: relative(folder, finding.file).replaceAll('\\', '/') }))
    .sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column);
}

export function asJson(findings: readonly Finding[], folder: string): string {
  const keys: (keyof Finding)[] = ['file', 'line', 'column', 'code', 'class', 'field', 'message'];
  return JSON.stringify(inOrder(findings, folder), keys, 2);
}

const STYLES = { bold: [1, 22], dim: [2, 22], cyan: [36, 39] } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** `file:line:column Class.field`. */
export function placeLine({ file, line, column, class: owner, field }: Finding, paint: Paint): string {
  const subject = [owner, field].filter((name) => name !== null).join('.');
  return [paint('cyan', `${file}:${line}:${column}`), subject && paint('bold', subject)].filter(Boolean).join(' ');
}

function oneByOne(findings: readonly Finding[], paint: Paint): string[] {
  return findings.map(
    (each) => `${placeLine(each, paint)} ${paint('dim', each.code)}\n  ${each.message.replaceAll('\n', '\n  ')}`,
  );
}

export function asText({ findings, summary, layOut = oneByOne }: Report, folder: string, hasColour: boolean): string {
  const paint: Paint = (style, text) =>
    hasColour ? `\u001B[${STYLES[style][0]}m${text}\u001B[${STYLES[style][1]}m` : text;
  return [...layOut(inOrder(findings, folder), paint), summary].join('\n\n');
}
