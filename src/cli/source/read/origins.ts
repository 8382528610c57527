// Which package a name in the source comes from, however the app imports or re-exports it.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Expression, Node, SourceFile, StringLiteral, Symbol as TsSymbol, TypeChecker } from 'typescript';
import { ts } from '../compiler.js';
import { UsageError } from '../usage-error.js';
import type { Project } from '../workspace.js';
import { definitionOf, localSymbolAt, symbolAt } from './declarations.js';
import { NEST_MODULES } from './nest-parameters.js';
import { unwrapped } from './syntax.js';
import { resolveAlias } from './types.js';

export const LIBRARY = 'nestjs-constraints';
export const CORE_ENTRY = `${LIBRARY}/core`;

export interface PackageExport {
  readonly module: string;
  readonly name: string;
}

export function isLibrary(module: string): boolean {
  return module === LIBRARY || module.startsWith(`${LIBRARY}/`);
}

export function specifiersIn(file: SourceFile): StringLiteral[] {
  return file.statements.flatMap((statement) => {
    const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
    return isLink && statement.moduleSpecifier && ts.isStringLiteral(statement.moduleSpecifier)
      ? [statement.moduleSpecifier]
      : [];
  });
}

/** Throws if one of the project's files imports this library and the compiler cannot resolve it. */
export function assertLibraryResolves({ checker, files }: Project): void {
  const unresolved = files
    .flatMap(specifiersIn)
    .find((each) => isLibrary(each.text) && !checker.getSymbolAtLocation(each));
  if (!unresolved) return;
  const place = relative('.', unresolved.getSourceFile().fileName);
  throw new UsageError(`TypeScript cannot find '${unresolved.text}' from ${place}. Install the app's packages.`);
}

const exportsByProject = new WeakMap<Project, ReadonlyMap<TsSymbol, PackageExport>>();

/** The exports of those of this library's entries and of `NEST_MODULES` that the program imports, by their symbols. */
export function knownExportsIn(project: Project): ReadonlyMap<TsSymbol, PackageExport> {
  const cached = exportsByProject.get(project);
  if (cached) return cached;
  const { program, checker } = project;
  const found = new Map<TsSymbol, PackageExport>();
  const seen = new Set<TsSymbol>();
  const specifiers = program.getSourceFiles().flatMap(specifiersIn);
  for (const specifier of specifiers.filter(({ text }) => isLibrary(text) || NEST_MODULES.includes(text))) {
    const module = checker.getSymbolAtLocation(specifier);
    if (!module || seen.has(module)) continue;
    seen.add(module);
    for (const each of checker.getExportsOfModule(module)) {
      const symbol = resolveAlias(each, checker);
      // All names that cannot be resolved share one symbol.
      if (checker.isUnknownSymbol(symbol)) continue;
      if (found.get(symbol)?.module !== LIBRARY) found.set(symbol, { module: specifier.text, name: each.name });
    }
  }
  exportsByProject.set(project, found);
  return found;
}

/** The name of the installed package that a node is part of. */
export function packageOf(node: Node): string | undefined {
  const [, ...inside] = node.getSourceFile().fileName.split('/node_modules/');
  return /^(?:@[^/]+\/)?[^/]+/.exec(inside.at(-1) ?? '')?.[0];
}

export function isInAppSource(node: Node): boolean {
  return !node.getSourceFile().isDeclarationFile && packageOf(node) === undefined;
}

/** What the import statement says. That is all there is to go by for a package that is linked, or not installed. */
function importedFrom(node: Node, checker: TypeChecker): PackageExport | undefined {
  const isMember = ts.isPropertyAccessExpression(node);
  const [binding] = localSymbolAt(isMember ? node.expression : node, checker)?.declarations ?? [];
  const specifier = binding && ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
  if (!binding || !specifier || !ts.isStringLiteral(specifier)) return undefined;
  if (isMember) return ts.isNamespaceImport(binding) ? { module: specifier.text, name: node.name.text } : undefined;
  return ts.isImportSpecifier(binding)
    ? { module: specifier.text, name: (binding.propertyName ?? binding.name).text }
    : undefined;
}

/** The package's export that an expression names. `undefined` for a name that the app declares. */
export function exportNamedBy(expression: Expression, project: Project): PackageExport | undefined {
  const node = unwrapped(expression);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const symbol = symbolAt(node, project.checker);
  const known = symbol && knownExportsIn(project).get(symbol);
  if (known) return known;
  const declaration = symbol && definitionOf(symbol);
  const module = declaration && packageOf(declaration);
  if (symbol && module) return { module, name: symbol.name };
  return declaration && isInAppSource(declaration) ? undefined : importedFrom(node, project.checker);
}

/** The name of this library's export that an expression names, if it names one. */
export function libraryExportNamedBy(expression: Expression, project: Project): string | undefined {
  const origin = exportNamedBy(expression, project);
  return origin && isLibrary(origin.module) ? origin.name : undefined;
}

const usersOfLibrary = new Map<string, boolean>();

function usesLibrary(folder: string): boolean {
  let answer = usersOfLibrary.get(folder);
  if (answer === undefined) {
    const manifest = join(folder, 'package.json');
    const mentionsIt = existsSync(manifest) && readFileSync(manifest, 'utf8').includes(`"${LIBRARY}"`);
    // A package may have further manifests inside, for its module formats.
    answer = mentionsIt || (/[\\/]node_modules[\\/]/.test(dirname(folder)) && usesLibrary(dirname(folder)));
    usersOfLibrary.set(folder, answer);
  }
  return answer;
}

/**
 * Whether the code behind a declaration file may use our decorators. Only a package that does not depend on this
 * library cannot.
 */
export function mayUseLibrary({ fileName }: SourceFile): boolean {
  return !fileName.includes('/node_modules/') || usesLibrary(dirname(fileName));
}
