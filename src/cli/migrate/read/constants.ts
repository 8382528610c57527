// The values that the source spells out, behind any constants.
import type { ArrowFunction, Expression, FunctionDeclaration, FunctionExpression, Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { constantInitializerOf } from '../../source/read/declarations.js';
import { findAll, unwrapped } from '../../source/read/syntax.js';
import { checkerOf, declarationOf } from './names.js';

export type Properties = ReadonlyMap<string, Expression>;
export type FunctionNode = ArrowFunction | FunctionExpression | FunctionDeclaration;

/** The expression that a constant was given, or the expression itself. */
export function resolveConstant(expression: Expression, seen: readonly Node[] = []): Expression {
  const node = unwrapped(expression);
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const declaration = isName && !seen.includes(node) ? declarationOf(node) : undefined;
  const initializer = declaration && constantInitializerOf(declaration);
  return initializer ? resolveConstant(initializer, [...seen, node]) : node;
}

export function constantOf(expression: Expression | undefined): string | number | boolean | undefined {
  if (!expression) return undefined;
  const node = resolveConstant(expression);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  const type = checkerOf(node).getTypeAtLocation(node);
  return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
}

/** Whether an argument is left out, or is written as `undefined` or `null`. */
export function isNullishArgument(expression: Expression | undefined): boolean {
  return !expression || ['undefined', 'null'].includes(unwrapped(expression).getText());
}

export function functionOf(expression: Expression): FunctionNode | undefined {
  const node = resolveConstant(expression);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return node;
  const declaration = declarationOf(node);
  return declaration && ts.isFunctionDeclaration(declaration) && declaration.body ? declaration : undefined;
}

/** What a function returns, if it does so in one place. */
export function returnValueOf(owner: FunctionNode | undefined): Expression | undefined {
  if (!owner?.body) return undefined;
  if (!ts.isBlock(owner.body)) return owner.body;
  const returns = findAll(owner.body, ts.isReturnStatement).filter(
    (each) => ts.findAncestor(each, ts.isFunctionLike) === owner,
  );
  return returns.length === 1 ? returns[0]?.expression : undefined;
}

/** Like `resolveConstant`, but also follows a call of one of the app's functions that has no arguments. */
export function resolveValue(expression: Expression): Expression {
  const node = resolveConstant(expression);
  const result = ts.isCallExpression(node) && node.arguments.length === 0 && returnValueOf(functionOf(node.expression));
  return result ? resolveConstant(result) : node;
}

/** An object's properties, with its spreads. `undefined` if any cannot be read. A method maps to its name. */
export function propertiesOf(expression: Expression | undefined): Properties | undefined {
  if (!expression || isNullishArgument(expression)) return new Map();
  const node = resolveValue(expression);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const properties = new Map<string, Expression>();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = propertiesOf(property.expression);
      if (!spread) return undefined;
      for (const [name, value] of spread) properties.set(name, value);
    } else if (ts.isIdentifier(property.name) || ts.isStringLiteral(property.name)) {
      properties.set(property.name.text, ts.isPropertyAssignment(property) ? property.initializer : property.name);
    } else {
      return undefined;
    }
  }
  return properties;
}

/** A list's elements, with its spreads. `undefined` if any cannot be read. */
export function elementsOf(expression: Expression | undefined): Expression[] | undefined {
  if (!expression) return [];
  const node = resolveConstant(expression);
  if (!ts.isArrayLiteralExpression(node)) return undefined;
  const parts = node.elements.map((each) => (ts.isSpreadElement(each) ? elementsOf(each.expression) : [each]));
  return parts.includes(undefined) ? undefined : (parts.flat() as Expression[]);
}

/** A list of groups, each under its value where that is known, and else under its spelling. */
export function groupsIn(expression: Expression | undefined): ReadonlyMap<string, Expression> | undefined {
  const elements = elementsOf(expression);
  return elements && new Map(elements.map((each) => [String(constantOf(each) ?? each.getText()), each]));
}
