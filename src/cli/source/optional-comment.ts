// No decorator says that a field is optional. Where its type does not either, `migrate` says so in a comment after the
// field, and `check --fix` then leaves it optional.
import type { Node } from 'typescript';
import { ts } from './compiler.js';
import { endOfLine } from './text-edits.js';

const MARK = 'nestjs-constraints-optional';

export function hasOptionalComment(field: Node): boolean {
  const { text } = field.getSourceFile();
  return (ts.getTrailingCommentRanges(text, field.end) ?? []).some(({ pos, end }) =>
    text.slice(pos, end).includes(MARK),
  );
}

/** The text to insert at the end of the field. It is empty if the field has the comment. */
export function optionalCommentFor(field: Node): string {
  if (hasOptionalComment(field)) return '';
  const { text } = field.getSourceFile();
  const endsLine = text.slice(field.end, endOfLine(text, field.end)).trim() === '';
  return endsLine ? ` // ${MARK}` : ` /* ${MARK} */`;
}
