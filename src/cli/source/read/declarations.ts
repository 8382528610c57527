// From a name in the source to its declaration, and from a constant to its initializer.
import type { Declaration, Expression, Node, Symbol as TsSymbol, TypeChecker } from 'typescript';
import { ts } from '../compiler.js';
import { resolveAlias } from './types.js';

/** The symbol of a name in its own file, which may be an import. */
export function localSymbolAt(name: Node, checker: TypeChecker): TsSymbol | undefined {
  return ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
}

/** The symbol of a name, with imports and re-exports followed. */
export function symbolAt(name: Node, checker: TypeChecker): TsSymbol | undefined {
  const symbol = localSymbolAt(name, checker);
  return symbol && resolveAlias(symbol, checker);
}

/** The declaration that defines a symbol. For an overloaded function or method, that is the implementation. */
export function definitionOf({ declarations = [], valueDeclaration }: TsSymbol): Declaration | undefined {
  const implementation = declarations.find(
    (each) => (ts.isFunctionDeclaration(each) || ts.isMethodDeclaration(each)) && each.body,
  );
  return implementation ?? valueDeclaration ?? declarations[0];
}

/** The initializer of a `const`, a `readonly` field, an object literal's property or a default export. */
export function constantInitializerOf(declaration: Node): Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isPropertyAssignment(declaration)) return declaration.initializer;
  const isConstant =
    (ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) ||
    (ts.isPropertyDeclaration(declaration) && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
  return isConstant ? declaration.initializer : undefined;
}
