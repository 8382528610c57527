import type { Decorator, HasDecorators, Node, SourceFile } from 'typescript';
import { type CodeStyle, quoted, styleOf } from './code-style.js';
import { ts } from './compiler.js';
import { addImport, bindingsOf, dropImports, type Import, importedAs, importsOf, namesIn } from './imports.js';
import { applyEdits, indentAt, removals, type TextEdit } from './text-edits.js';
import type { FileChange } from './write-files.js';

/**
 * Gathers the edits of one file. They change only the text that they name, so comments and layout stay. Positions are
 * those of the file as it was read, and a `\n` in new text becomes the file's own line end.
 */
export class SourceEditor {
  readonly style: CodeStyle;
  readonly #edits: TextEdit[] = [];
  readonly #removed: { start: number; end: number }[] = [];
  readonly #imports: Import[] = [];

  constructor(readonly file: SourceFile) {
    this.style = styleOf(file);
  }

  /** A string literal for any text, in the file's quotes. */
  quote(text: string): string {
    return quoted(text, this.style);
  }

  replaceRange(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text: text.replaceAll(/\r?\n/g, this.style.newLine) });
  }

  insert(position: number, text: string): void {
    this.replaceRange(position, position, text);
  }

  replace(node: Node, text: string): void {
    this.replaceRange(node.getStart(), node.end, text);
  }

  /** Removes a decorator, a member or a statement, and its line if nothing else is on it. */
  remove(node: Node): void {
    this.#removed.push({ start: node.getStart(), end: node.end });
  }

  /** Adds a decorator, with its `@`: first, last, or before another. It gets a line of its own if they have theirs. */
  addDecorator(owner: HasDecorators, decorator: string, where: 'first' | 'last' | Decorator = 'last'): void {
    const { text } = this.file;
    const last = ts.getDecorators(owner)?.at(-1);
    const afterLast = last ? this.#tokenAfter(last) : owner.getStart();
    const hasOwnLine = last ? text.slice(last.end, afterLast).includes('\n') : ts.isClassLike(owner);
    const position = where === 'last' ? afterLast : (where === 'first' ? owner : where).getStart();
    this.insert(position, decorator + (hasOwnLine ? `\n${indentAt(text, position)}` : ' '));
  }

  #tokenAfter({ end }: Node): number {
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, this.file.text, undefined, end);
    scanner.scan();
    return scanner.getTokenStart();
  }

  /**
   * The name under which new text can use this export. It is imported if the result uses it and the file lacks it, and
   * gets an alias if its name is taken. `isReplaced` says that the import which has the name now is on its way out,
   * so that with an `alias` this export is imported anew, and leaves its own name to another.
   */
  importName(name: string, module: string, isReplaced: boolean = false, alias: string = name): string {
    const existing = importedAs(this.file, name, module);
    const known =
      (existing === name && alias !== name && isReplaced ? undefined : existing) ??
      this.#imports.find((each) => each.name === name && each.module === module)?.local;
    if (known) return known;
    const imported = importsOf(this.file).flatMap(bindingsOf);
    const taken = new Set([
      ...namesIn(this.file).declared,
      ...imported.map(({ local }) => local).filter((local) => !isReplaced || local !== alias),
      ...this.#imports.map(({ local }) => local),
    ]);
    let local = alias;
    for (let suffix = 2; taken.has(local); suffix++) local = `${alias}${suffix}`;
    this.#imports.push({ name, module, local });
    return local;
  }

  /** The new text. An import whose last use the edits took away is gone from it; one that was unused before stays. */
  text(): string {
    const { file } = this;
    let current = this.#parse(applyEdits(file.text, [...this.#edits, ...removals(file.text, this.#removed)]));
    const [before, after] = [namesIn(file).used, namesIn(current).used];
    const added = this.#imports.filter(({ local }) => after.has(local));
    const edit = (edits: readonly TextEdit[]): void => void (current = this.#parse(applyEdits(current.text, edits)));
    // A new import takes its place among the old ones while they are all there, under a name that none of them has.
    const pending = added.map((each) => ({ ...each, local: `${each.local}${PENDING}` }));
    for (const each of pending) edit(addImport(current, each, this.style));
    const replaced = new Set(added.map(({ local }) => local));
    edit(dropImports(current, (local) => replaced.has(local) || (before.has(local) && !after.has(local))));
    return applyEdits(current.text, removePendingSuffixes(current));
  }

  /** The old and the new text, for `writeFiles`. */
  change(): FileChange {
    return { path: this.file.fileName, before: this.file.text, after: this.text() };
  }

  #parse(text: string): SourceFile {
    return ts.createSourceFile(this.file.fileName, text, ts.ScriptTarget.Latest, true);
  }
}

const PENDING = '$pending$';

function removePendingSuffixes(file: SourceFile): TextEdit[] {
  return importsOf(file)
    .flatMap(bindingsOf)
    .flatMap(({ node, local }) => {
      if (!ts.isImportSpecifier(node) || !node.propertyName || !local.endsWith(PENDING)) return [];
      const settled = local.slice(0, -PENDING.length);
      const text = settled === node.propertyName.text ? '' : ` as ${settled}`;
      return [{ start: node.propertyName.end, end: node.end, text }];
    });
}
