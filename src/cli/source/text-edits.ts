/** Replaces the text from `start` up to `end`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Insertions at one place keep their order, and come before a replacement there. Removals may overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  let last: TextEdit | undefined;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done && (last?.text || (edit.text && edit.end > edit.start))) {
      throw new Error(`Two edits overlap at: ${text.slice(edit.start, done)}`);
    }
    result += text.slice(done, edit.start) + edit.text;
    if (edit.end >= done) [done, last] = [edit.end, edit];
  }
  return result + text.slice(done);
}

function startOfLine(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf('\n', position - 1) + 1;
}

/** The white space that the line of this position starts with. */
export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, position), position))?.[0] ?? '';
}

/** Where the line ends, before its line break. */
export function endOfLine(text: string, position: number): number {
  const next = text.indexOf('\n', position);
  if (next < 0) return text.length;
  return text[next - 1] === '\r' ? next - 1 : next;
}

/**
 * Removes these ranges with the spaces after each, and every line that has nothing else. Comments next to them stay.
 * They are taken together, since two of them may share a line.
 */
export function removals(text: string, ranges: readonly { start: number; end: number }[]): TextEdit[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const padded = end + text.slice(end, endOfLine(text, end)).search(/[^ \t]|$/);
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, padded);
    else joined.push({ start, end: padded });
  }
  return joined.map(({ start, end }) => {
    if (end < endOfLine(text, end)) return { start, end, text: '' };
    const lineStart = startOfLine(text, start);
    const kept = text.slice(lineStart, start).trimEnd();
    const nextLine = text.indexOf('\n', end) + 1 || text.length;
    return { start: lineStart + kept.length, end: kept ? end : nextLine, text: '' };
  });
}
