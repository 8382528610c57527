// The edits of a whole run. They become text only at the end, when it is known which of a file's imports are still
// needed.
import type { HasDecorators, Node, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { importsOf, moduleOf } from '../../source/imports.js';
import { LIBRARY } from '../../source/read/origins.js';
import { findAll } from '../../source/read/syntax.js';
import { SourceEditor } from '../../source/source-editor.js';
import { indentAt } from '../../source/text-edits.js';
import type { FileChange } from '../../source/write-files.js';
import { carriedTo } from '../code/carry.js';
import { code, type Code, type CodePart, type ImportedName, isNode } from '../code/code.js';
import { isInLibrary } from '../usage/app.js';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly code: Code;
  apply(editor: SourceEditor, text: string): void;
}

/** A library that knows nothing of Nest may be bundled for a browser. */
function entryFor(file: SourceFile): string {
  const knowsNest = importsOf(file).some((each) => moduleOf(each).startsWith('@nestjs/'));
  return isInLibrary(file) && !knowsNest ? `${LIBRARY}/core` : LIBRARY;
}

function changeOf(file: SourceFile, edits: readonly Edit[]): FileChange {
  const editor = new SourceEditor(file);
  const parts = edits.flatMap((edit) => edit.code);
  const namesIn = (root: Node): Node[] =>
    findAll(root, ts.isIdentifier).filter(
      (name) => !(ts.isPropertyAccessExpression(name.parent) && name.parent.name === name),
    );
  const untouched = file.statements
    .filter((statement) => !ts.isImportDeclaration(statement))
    .flatMap(namesIn)
    .filter((name) => !edits.some(({ start, end }) => start <= name.getStart() && name.end <= end));
  const isName = (part: CodePart): part is ImportedName => typeof part === 'object' && 'module' in part;
  const inUse = new Set([
    ...[...untouched, ...parts.filter(isNode).flatMap(namesIn)].map((name) => name.getText()),
    ...parts.filter(isName).flatMap(({ name, module, alias }) => (alias || module.startsWith(LIBRARY) ? [] : name)),
  ]);
  const spell = (part: CodePart): string => {
    if (typeof part === 'string') return part;
    if (isNode(part)) return part.getText();
    if (!isName(part)) return editor.quote(part.text);
    const { name, module, alias } = part;
    const isFree = !inUse.has(name);
    return editor.importName(name, module === LIBRARY ? entryFor(file) : module, isFree, isFree ? alias : undefined);
  };
  for (const edit of edits) edit.apply(editor, edit.code.map(spell).join(''));
  return editor.change();
}

export class Edits {
  readonly #byFile = new Map<SourceFile, Edit[]>();

  #add(near: Node, edit: Edit): void {
    const file = near.getSourceFile();
    this.#byFile.set(file, [...(this.#byFile.get(file) ?? []), { ...edit, code: carriedTo(edit.code, file) }]);
  }

  /** `near` is any node of the file. */
  replaceRange(near: Node, start: number, end: number, text: Code): void {
    this.#add(near, { start, end, code: text, apply: (editor, spelled) => editor.replaceRange(start, end, spelled) });
  }

  insert(near: Node, position: number, text: Code): void {
    this.replaceRange(near, position, position, text);
  }

  replace(node: Node, text: Code): void {
    this.replaceRange(node, node.getStart(), node.end, text);
  }

  remove(node: Node): void {
    this.#add(node, { start: node.getStart(), end: node.end, code: [], apply: (editor) => editor.remove(node) });
  }

  /** Removes some of the arguments or elements in a list, each with its comma. */
  removeFrom(all: readonly Node[], removed: readonly Node[]): void {
    for (const node of removed) {
      const index = all.indexOf(node);
      const next = all[index + 1];
      const isLastKept = all.slice(index).every((each) => removed.includes(each));
      const previous = all[index - 1];
      const comma = /^\s*,/.exec(node.getSourceFile().text.slice(node.end))?.[0].length ?? 0;
      if (!isLastKept && next) this.replaceRange(node, node.getStart(), next.getStart(), []);
      else if (previous) this.replaceRange(node, previous.end, node.end, []);
      else this.replaceRange(node, node.pos, node.end + (next ? 0 : comma), []);
    }
  }

  /** Puts new decorators, without their `@`, in place of the first removed one, or else after the others. */
  redecorate(owner: HasDecorators, removed: readonly Node[], added: readonly Code[]): void {
    const [first, ...others] = added.length > 0 ? removed : [undefined, ...removed];
    for (const node of others) this.remove(node as Node);
    if (first) {
      const { text } = first.getSourceFile();
      const gap = /^[ \t]*(?:\r?\n|\/\/)/.test(text.slice(first.end)) ? `\n${indentAt(text, first.getStart())}` : ' ';
      this.replace(
        first,
        added.flatMap((each, index) => code`${index > 0 ? gap : ''}@${each}`),
      );
      return;
    }
    for (const each of added) {
      this.#add(owner, {
        start: 0,
        end: 0,
        code: code`@${each}`,
        apply: (editor, text) => editor.addDecorator(owner, text),
      });
    }
  }

  changes(): FileChange[] {
    return [...this.#byFile]
      .map(([file, edits]) => changeOf(file, edits))
      .filter(({ before, after }) => before !== after);
  }
}
