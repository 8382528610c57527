// The app's own classes, enums and constants that a fix at some place can name.
import type { Node, Symbol as TsSymbol, TypeChecker } from 'typescript';
import { ts } from '../../source/compiler.js';
import { bindingsOf, importsOf } from '../../source/imports.js';
import { isTypeOnly, resolveAlias, valueNamed } from '../../source/read/types.js';

/** The name at this place for a symbol: its own, or that of an import. */
export function nameFor(symbol: TsSymbol, place: Node, checker: TypeChecker): TsSymbol | undefined {
  const imported = importsOf(place.getSourceFile()).flatMap(bindingsOf);
  return [symbol.name, ...imported.map(({ local }) => local)]
    .flatMap((name) => valueNamed(name, place, checker) ?? [])
    .find((found) => resolveAlias(found, checker) === symbol && canBeValue(found, checker));
}

/** A fix can turn a named import of a type into one of a value, but cannot change what another file exports. */
function canBeValue(symbol: TsSymbol, checker: TypeChecker): boolean {
  if (isTypeOnly(symbol) && !symbol.declarations?.some(ts.isImportSpecifier)) return false;
  const next = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  return !next || (!isTypeOnly(next) && canBeValue(next, checker));
}

/** Whether the symbol is initialized by the time that a decorator at this place runs. */
export function isReadyAt({ valueDeclaration: node }: TsSymbol, place: Node): boolean {
  return node?.getSourceFile() !== place.getSourceFile() || node.end <= place.pos;
}

/** The syntax of a type: its annotation, and then the aliases that it names. */
export function syntaxOf(annotation: Node | undefined, checker: TypeChecker): Node[] {
  const nodes = new Set<Node>();
  const visit = (node: Node): void => {
    if (nodes.has(node)) return;
    nodes.add(node);
    ts.forEachChild(node, visit);
    const symbol = ts.isTypeReferenceNode(node) ? checker.getSymbolAtLocation(node.typeName) : undefined;
    const alias = symbol && resolveAlias(symbol, checker).declarations?.find(ts.isTypeAliasDeclaration);
    if (alias) visit(alias.type);
  };
  if (annotation) visit(annotation);
  return [...nodes];
}
