// A file's imports: what each name refers to, and the edits that add and drop names.
import type { ImportDeclaration, ImportSpecifier, Node, NodeArray, SourceFile } from 'typescript';
import { type CodeStyle, quoted } from './code-style.js';
import { ts } from './compiler.js';
import { endOfLine, indentAt, removals, type TextEdit } from './text-edits.js';

export interface Import {
  readonly module: string;
  readonly name: string;
  readonly local: string;
}

export function importsOf(file: SourceFile): ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration);
}

export function moduleOf({ moduleSpecifier }: ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : '';
}

function listOf({ importClause }: ImportDeclaration): NodeArray<ImportSpecifier> | undefined {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : undefined;
}

function valueImportsOf(file: SourceFile, module: string): ImportDeclaration[] {
  return importsOf(file).filter((each) => moduleOf(each) === module && !each.importClause?.isTypeOnly);
}

/** How the file can name this export as a value already: `Email`, its alias, or `rules.Email`. */
export function importedAs(file: SourceFile, name: string, module: string): string | undefined {
  const imports = valueImportsOf(file, module);
  const specifier = imports
    .flatMap((each) => [...(listOf(each) ?? [])])
    .find((each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === name);
  const namespace = imports
    .flatMap((each) => each.importClause?.namedBindings ?? [])
    .find((bindings) => ts.isNamespaceImport(bindings));
  return specifier?.name.text ?? (namespace && `${namespace.name.text}.${name}`);
}

/** The identifiers outside the imports that declare or use a name of their scope, and not that of a member. */
export function namesIn(file: SourceFile): { used: Set<string>; declared: Set<string> } {
  const names = { used: new Set<string>(), declared: new Set<string>() };
  const visit = (node: Node): void => {
    if (ts.isImportDeclaration(node)) return;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    const { parent } = node;
    const isName = (parent as { name?: Node }).name === node;
    if (!isName || ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) names.used.add(node.text);
    else if (!isMember(parent)) names.declared.add(node.text);
  };
  visit(file);
  return names;
}

function isMember(node: Node): boolean {
  return [
    ts.isPropertyAccessExpression,
    ts.isClassElement,
    ts.isTypeElement,
    ts.isObjectLiteralElement,
    ts.isEnumMember,
  ].some((test) => test(node));
}

/** The nodes of an import that each bind one name. */
export function bindingsOf(declaration: ImportDeclaration): { node: Node; local: string }[] {
  const { name, namedBindings } = declaration.importClause ?? {};
  const named = namedBindings && ts.isNamespaceImport(namedBindings) ? [namedBindings] : (listOf(declaration) ?? []);
  return [
    ...(name ? [{ node: name, local: name.text }] : []),
    ...named.map((node) => ({ node, local: node.name.text })),
  ];
}

function byName(first: string, second: string): number {
  return first.localeCompare(second, 'en', { sensitivity: 'base' });
}

function spell({ name, local }: Import): string {
  return name === local ? name : `${name} as ${local}`;
}

/** Adds one name: at its place in a list that is sorted, else at the end. */
export function addImport(file: SourceFile, added: Import, style: CodeStyle): TextEdit[] {
  const { text } = file;
  const insert = (at: number, inserted: string): TextEdit => ({ start: at, end: at, text: inserted });
  const list = valueImportsOf(file, added.module)
    .map(listOf)
    .find((each) => each?.length);
  const last = list?.at(-1);
  if (!list || !last) return [addDeclaration(file, added, style)];

  const names = list.map((each) => (each.propertyName ?? each.name).text);
  const isSorted = names.every((name, index) => index === 0 || byName(names[index - 1] as string, name) <= 0);
  const next = isSorted ? list[names.findIndex((name) => byName(name, added.name) > 0)] : undefined;
  const isOnOwnLine = ({ pos }: Node, start: number): boolean => text.slice(pos, start).includes('\n');
  const neighbour = next ?? last;
  if (!isOnOwnLine(neighbour, neighbour.getStart())) {
    return [next ? insert(next.getStart(), `${spell(added)}, `) : insert(last.end, `, ${spell(added)}`)];
  }
  // Each name has its line. The new one starts after the comment, if any, that ends the line before.
  const line = `${style.newLine}${indentAt(text, neighbour.getStart())}${spell(added)}`;
  if (next) return [insert(endOfLine(text, next.pos), `${line},`)];
  const end = Math.min(endOfLine(text, last.end), last.parent.end - 1);
  return list.hasTrailingComma ? [insert(end, `${line},`)] : [insert(last.end, ','), insert(end, line)];
}

/** A package goes after the last import of a package, and a file of the app's after the last of all. */
function addDeclaration(file: SourceFile, added: Import, style: CodeStyle): TextEdit {
  const line = `import { ${spell(added)} } from ${quoted(added.module, style)}${style.semicolon}`;
  const imports = importsOf(file);
  const before = imports.findLast((each) => added.module.startsWith('.') || !moduleOf(each).startsWith('.'));
  if (before) {
    const hasNeighbour = file.statements.some(
      (each) => each.pos === before.end && each.getStart() < endOfLine(file.text, before.end),
    );
    const at = hasNeighbour ? before.end : endOfLine(file.text, before.end);
    return { start: at, end: at, text: style.newLine + line };
  }
  const at = imports[0]?.getStart() ?? afterHeader(file);
  return { start: at, end: at, text: line + style.newLine.repeat(imports[0] ? 1 : 2) };
}

/** Past a shebang and the comments that a blank line sets apart from the first statement. */
function afterHeader(file: SourceFile): number {
  const header = file.text.slice(0, file.statements[0]?.getStart() ?? file.text.length);
  const blank = [...header.matchAll(/\n\r?\n/g)].at(-1);
  if (blank) return blank.index + blank[0].length;
  return header.startsWith('#!') ? header.indexOf('\n') + 1 : 0;
}

/** Drops these names from the imports, and each import that has no other. */
export function dropImports(file: SourceFile, isDropped: (local: string) => boolean): TextEdit[] {
  const { text } = file;
  const ranges: { start: number; end: number }[] = [];
  const exact: TextEdit[] = [];
  for (const declaration of importsOf(file)) {
    const bindings = bindingsOf(declaration);
    const kept = bindings.filter(({ local }) => !isDropped(local)).map(({ node }) => node);
    if (kept.length === bindings.length) continue;
    const { name, namedBindings } = declaration.importClause ?? {};
    if (kept.length === 0) {
      ranges.push({ start: declaration.getStart(), end: declaration.end });
    } else if (name && namedBindings && kept.length === 1 && kept[0] === name) {
      exact.push({ start: name.end, end: namedBindings.end, text: '' });
    } else {
      for (const { node } of bindings.filter((each) => !kept.includes(each.node))) {
        ranges.push({ start: node.getStart(), end: commaAfter(node)?.end ?? node.end });
      }
      const comma = listOf(declaration)?.hasTrailingComma ? undefined : commaAfter(kept.at(-1) as Node);
      if (comma) exact.push({ start: comma.end - 1, end: comma.end, text: '' });
    }
  }
  return [...removals(text, ranges), ...exact];
}

function commaAfter(node: Node): Node | undefined {
  const siblings = node.parent
    .getChildren()
    .flatMap((child) => (child.kind === ts.SyntaxKind.SyntaxList ? child.getChildren() : [child]));
  const next = siblings[siblings.indexOf(node) + 1];
  return next?.kind === ts.SyntaxKind.CommaToken ? next : undefined;
}
