// No decorator says that a value is optional. Where its type does not either, `migrate` says so in a comment, and
// `check --fix` then leaves it optional. The comment follows a field. For parameters, one comment at the start of the
// handler's body names them all.
import type { Block, Node, ParameterDeclaration } from 'typescript';
import { ts } from './compiler.js';
import { endOfLine } from './text-edits.js';

const MARK = 'nestjs-constraints-optional';

const NAMES = new RegExp(`${MARK}: ([^*\\r\\n]*)`, 'g');

function commentAt(near: Node, position: number, words: string): string {
  const { text } = near.getSourceFile();
  const endsLine = text.slice(position, endOfLine(text, position)).trim() === '';
  return endsLine ? ` // ${words}` : ` /* ${words} */`;
}

export function hasOptionalComment(field: Node): boolean {
  const { text } = field.getSourceFile();
  return (ts.getTrailingCommentRanges(text, field.end) ?? []).some(({ pos, end }) =>
    text.slice(pos, end).includes(MARK),
  );
}

/** The text to insert at the end of the field. It is empty if the field has the comment. */
export function optionalCommentFor(field: Node): string {
  return hasOptionalComment(field) ? '' : commentAt(field, field.end, MARK);
}

export function isNamedAsOptional({ name, parent }: ParameterDeclaration): boolean {
  const body = ts.isMethodDeclaration(parent) ? parent.body : undefined;
  const opening = body?.getSourceFile().text.slice(body.statements.pos, body.statements[0]?.getStart() ?? body.end);
  return [...(opening ?? '').matchAll(NAMES)].some(([, names = '']) => names.split(/[\s,]+/).includes(name.getText()));
}

/** The text to insert after the opening brace of a handler's body. */
export function optionalParametersComment(body: Block, parameters: readonly ParameterDeclaration[]): string {
  return commentAt(body, body.statements.pos, `${MARK}: ${parameters.map(({ name }) => name.getText()).join(', ')}`);
}
