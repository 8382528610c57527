// What a name in the source stands for.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Declaration, Expression, Node, SourceFile, Symbol as TsSymbol, TypeChecker } from 'typescript';
import { ts } from '../../source/compiler.js';
import type { Project } from '../../source/workspace.js';

const projects = new WeakMap<SourceFile, Project>();

/** Makes the nodes of these projects readable by the functions here. A file that several compile goes by the one that owns it. */
export function registerProjects(all: readonly Project[]): void {
  for (const project of all) for (const file of project.program.getSourceFiles()) projects.set(file, project);
  for (const project of all) for (const file of project.files) projects.set(file, project);
}

export function projectOf(node: Node): Project {
  return projects.get(node.getSourceFile()) as Project;
}

export function checkerOf(node: Node): TypeChecker {
  return projectOf(node).checker;
}

/** Without parentheses and what only the compiler sees. */
export function unwrapped(expression: Expression): Expression {
  const isWrapped =
    ts.isParenthesizedExpression(expression) ||
    ts.isAssertionExpression(expression) ||
    ts.isSatisfiesExpression(expression) ||
    ts.isNonNullExpression(expression) ||
    ts.isAwaitExpression(expression) ||
    ts.isExpressionWithTypeArguments(expression);
  return isWrapped ? unwrapped(expression.expression) : expression;
}

/** The node and all inside it that pass the test. */
export function findAll<Found extends Node>(root: Node, test: (node: Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** The symbol as this file has it, which may be an import. */
export function localSymbolOf(node: Node): TsSymbol | undefined {
  const checker = checkerOf(node);
  return ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
}

function symbolOf(node: Node): TsSymbol | undefined {
  const symbol = localSymbolOf(node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checkerOf(node).getAliasedSymbol(symbol) : symbol;
}

/** Where a name is declared, behind any imports. Of an overloaded function, the declaration with the body. */
export function declarationOf(node: Node): Declaration | undefined {
  const symbol = symbolOf(node);
  const withBody = symbol?.declarations?.find((each) => ts.isFunctionDeclaration(each) && each.body);
  return withBody ?? symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** The installed package that a node is part of. */
export function packageOf(node: Node): string | undefined {
  const [, ...inside] = node.getSourceFile().fileName.split('/node_modules/');
  return /^(?:@[^/]+\/)?[^/]+/.exec(inside.at(-1) ?? '')?.[0];
}

export function isOwn(node: Node): boolean {
  return !node.getSourceFile().isDeclarationFile && packageOf(node) === undefined;
}

/** An export of a package. */
export interface Origin {
  readonly module: string;
  readonly name: string;
}

/** The import itself tells where a package is not installed, or is linked from elsewhere. */
function importedFrom(node: Node): Origin | undefined {
  const isMember = ts.isPropertyAccessExpression(node);
  const [binding] = localSymbolOf(isMember ? node.expression : node)?.declarations ?? [];
  const specifier = binding && ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
  if (!binding || !specifier || !ts.isStringLiteral(specifier)) return undefined;
  if (isMember) return ts.isNamespaceImport(binding) ? { module: specifier.text, name: node.name.text } : undefined;
  return ts.isImportSpecifier(binding)
    ? { module: specifier.text, name: (binding.propertyName ?? binding.name).text }
    : undefined;
}

/** Nothing for a name of the app's own. */
export function originOf(expression: Expression): Origin | undefined {
  const node = unwrapped(expression);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const imported = importedFrom(node);
  if (imported?.module.startsWith('nestjs-constraints')) return imported;
  const declaration = declarationOf(node);
  const module = declaration && packageOf(declaration);
  if (module) return { module, name: symbolOf(node)?.name ?? '' };
  return declaration && isOwn(declaration) ? undefined : imported;
}

export function isExport(expression: Expression, module: string, name: string): boolean {
  const origin = originOf(expression);
  return origin?.module === module && origin.name === name;
}

export function isOurs(expression: Expression): boolean {
  return originOf(expression)?.module.startsWith('nestjs-constraints') ?? false;
}

export interface Manifest {
  readonly folder: string;
  readonly version: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** The `package.json` of a package, as a file at this path would find it. */
export function manifestOf(name: string, from: string): Manifest | undefined {
  const folder = join(from, 'node_modules', name);
  const file = join(folder, 'package.json');
  if (existsSync(file)) return { ...(JSON.parse(readFileSync(file, 'utf8')) as Manifest), folder };
  return dirname(from) === from ? undefined : manifestOf(name, dirname(from));
}

/** Whether a node is of a package that may declare or run class-validator's rules. What Nest's own do is known. */
export function buildsOnClassValidator(node: Node): boolean {
  const name = packageOf(node);
  if (!name || /^(?:@nestjs\/|class-transformer|nestjs-constraints)/.test(name)) return false;
  const manifest = manifestOf(name, node.getSourceFile().fileName);
  return 'class-validator' in { ...manifest?.dependencies, ...manifest?.peerDependencies };
}
