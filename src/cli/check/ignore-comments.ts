import type { Node } from 'typescript';

const IGNORE = /(?:\/\/|\/\*)\s*nestjs-constraints-ignore ([\w\s,-]+)/;
const COMMENT_LINE = /^\s*(?:\/\/|\/?\*)/;

/** Whether a comment names the code: on the lines of comments before the declaration, or among its decorators. */
export function isIgnored(declaration: Node, name: Node, code: string): boolean {
  const file = declaration.getSourceFile();
  if (!file.text.includes('nestjs-constraints-ignore')) return false;
  const starts = file.getLineStarts();
  const lineOf = (node: Node): number => file.getLineAndCharacterOfPosition(node.getStart()).line;
  for (let line = lineOf(name) - 1; line >= 0; line--) {
    const text = file.text.slice(starts[line], starts[line + 1]);
    if (line < lineOf(declaration) && !COMMENT_LINE.test(text)) return false;
    if (
      IGNORE.exec(text)?.[1]
        ?.split(/[\s,]+/)
        .includes(code)
    )
      return true;
  }
  return false;
}
