// The source reader, bound to each node's own project: a migration holds all projects at once.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Declaration, Expression, Node, SourceFile, TypeChecker } from 'typescript';
import { definitionOf, symbolAt } from '../../source/read/declarations.js';
import { exportNamedBy, libraryExportNamedBy, type PackageExport, packageOf } from '../../source/read/origins.js';
import type { Project } from '../../source/workspace.js';

const projects = new WeakMap<SourceFile, Project>();

/** Must run before any other function here. A file that several projects compile is read in the one that owns it. */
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

/** Where a name is declared, with imports followed. */
export function declarationOf(node: Node): Declaration | undefined {
  const symbol = symbolAt(node, checkerOf(node));
  return symbol && definitionOf(symbol);
}

/** `undefined` for a name that the app declares. */
export function originOf(expression: Expression): PackageExport | undefined {
  return exportNamedBy(expression, projectOf(expression));
}

export function isExport(expression: Expression, module: string, name: string): boolean {
  const origin = originOf(expression);
  return origin?.module === module && origin.name === name;
}

export function isOurs(expression: Expression): boolean {
  return libraryExportNamedBy(expression, projectOf(expression)) !== undefined;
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
