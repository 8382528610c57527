// A fix that names a class or an enum makes its import load at run time, where the compiler may have erased it so far.
import type {
  ExportDeclaration,
  ImportDeclaration,
  Node,
  SourceFile,
  Symbol as TsSymbol,
  TypeChecker,
} from 'typescript';
import { ts } from '../../source/compiler.js';
import { bindingsOf } from '../../source/imports.js';
import { localSymbolAt } from '../../source/read/declarations.js';
import { specifiersIn } from '../../source/read/origins.js';
import { findAll } from '../../source/read/syntax.js';
import { isTypeOnly, resolveAlias } from '../../source/read/types.js';
import type { Fix } from './fix.js';
import { FOR_MESSAGES } from './spelling.js';

function fileImportedBy(
  { moduleSpecifier }: ImportDeclaration | ExportDeclaration,
  checker: TypeChecker,
): SourceFile[] {
  const file = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
  return file && ts.isSourceFile(file) && !file.isDeclarationFile ? [file] : [];
}

/** An `import type` of a class or an enum counts, since another fix may turn it into an import of the value. */
function mayLoad(link: ImportDeclaration | ExportDeclaration, checker: TypeChecker): boolean {
  if (ts.isExportDeclaration(link)) return !link.isTypeOnly;
  if (!link.importClause?.isTypeOnly) return true;
  return bindingsOf(link).some(({ node }) => {
    const symbol = checker.getSymbolAtLocation((node as { name?: Node }).name ?? node);
    return symbol && resolveAlias(symbol, checker).flags & ts.SymbolFlags.Value;
  });
}

function leadsBack(link: ImportDeclaration, checker: TypeChecker): boolean {
  const reached = new Set(fileImportedBy(link, checker));
  for (const file of reached) {
    const links = specifiersIn(file).map(({ parent }) => parent as ImportDeclaration | ExportDeclaration);
    for (const each of links.filter((one) => mayLoad(one, checker))) {
      for (const next of fileImportedBy(each, checker)) reached.add(next);
    }
  }
  return reached.has(link.getSourceFile());
}

function isLoadedAlready(symbol: TsSymbol, file: SourceFile, checker: TypeChecker): boolean {
  const isValueUse = (name: Node): boolean =>
    !ts.findAncestor(name, (each) => ts.isImportDeclaration(each) || ts.isPartOfTypeNode(each)) &&
    localSymbolAt(name, checker) === symbol;
  const names = findAll(file, ts.isIdentifier).filter(({ text }) => text === symbol.name);
  return !isTypeOnly(symbol) && names.some(isValueUse);
}

/** The name in a fix that is imported from a file which imports this one, so that the app could throw as it loads. */
export function nameInImportCycle({ decorator, role }: Fix, checker: TypeChecker): string | undefined {
  const symbols: TsSymbol[] = [];
  decorator.write({ ...FOR_MESSAGES, appName: (symbol) => String(symbols.push(symbol)) });
  return symbols.find((symbol) => {
    const link = ts.findAncestor(symbol.declarations?.[0], ts.isImportDeclaration);
    if (!link || !leadsBack(link, checker)) return false;
    // A type is a function that runs after all files have loaded, so a cycle that is there already does it no harm.
    return role !== 'type' || !isLoadedAlready(symbol, link.getSourceFile(), checker);
  })?.name;
}
