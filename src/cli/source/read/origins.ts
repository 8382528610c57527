// Which names in a program are this library's or Nest's, however the app imports or hands them on.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { SourceFile, StringLiteral, Symbol as TsSymbol } from 'typescript';
import { ts } from '../compiler.js';
import { UsageError } from '../usage-error.js';
import type { Project } from '../workspace.js';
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

/** The exports of this library's entries and of the `others`, by what they stand for. */
export function exportsIn(
  { program, checker, files }: Project,
  others: readonly string[],
): Map<TsSymbol, PackageExport> {
  const found = new Map<TsSymbol, PackageExport>();
  const seen = new Set<TsSymbol>();
  const specifiers = program.getSourceFiles().flatMap(specifiersIn);
  for (const specifier of specifiers.filter(({ text }) => isLibrary(text) || others.includes(text))) {
    const module = checker.getSymbolAtLocation(specifier);
    const file = specifier.getSourceFile();
    if (!module && isLibrary(specifier.text) && files.includes(file)) {
      const place = relative('.', file.fileName);
      throw new UsageError(`TypeScript cannot find '${specifier.text}' from ${place}. Install the app's packages.`);
    }
    if (!module || seen.has(module)) continue;
    seen.add(module);
    for (const each of checker.getExportsOfModule(module)) {
      const symbol = resolveAlias(each, checker);
      if (found.get(symbol)?.module !== LIBRARY) found.set(symbol, { module: specifier.text, name: each.name });
    }
  }
  return found;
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

/** Whether the code behind a declaration file may use our decorators: all but a package that does not depend on them. */
export function mayUseLibrary({ fileName }: SourceFile): boolean {
  return !fileName.includes('/node_modules/') || usesLibrary(dirname(fileName));
}
