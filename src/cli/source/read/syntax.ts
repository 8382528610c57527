// Questions about the syntax tree that need no type checker.
import type {
  ClassLikeDeclaration,
  ConstructorDeclaration,
  Declaration,
  Decorator,
  Expression,
  ExpressionWithTypeArguments,
  Node,
  ParameterDeclaration,
  PropertyDeclaration,
  TypeNode,
} from 'typescript';
import { ts } from '../compiler.js';

export type FieldNode = PropertyDeclaration | ParameterDeclaration;

/** A declaration that may have a type annotation. */
export type Annotated = Node & { readonly type?: TypeNode };

/** The expression inside parentheses or type-only syntax such as `as const`. `undefined` for any other node. */
export function wrappedExpression(node: Node): Expression | undefined {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node);
  return isWrapper ? node.expression : undefined;
}

/** The expression without parentheses, type-only syntax and `await`. */
export function unwrapped(expression: Expression): Expression {
  const inner = ts.isAwaitExpression(expression) ? expression.expression : wrappedExpression(expression);
  return inner ? unwrapped(inner) : expression;
}

/** The nodes that pass the test, among the root and its descendants. */
export function findAll<Found extends Node>(root: Node, test: (node: Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** Identifies a node across projects, which may each have their own copy of a shared file. */
export function nodeIdOf(node: Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}`;
}

/** What follows `extends`. */
export function parentOf({ heritageClauses }: ClassLikeDeclaration): ExpressionWithTypeArguments | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** The implementation, if the constructor is overloaded. */
export function constructorOf({ members }: ClassLikeDeclaration): ConstructorDeclaration | undefined {
  return members.findLast(ts.isConstructorDeclaration);
}

export function calleeOf({ expression }: Decorator): Expression {
  const node = unwrapped(expression);
  return ts.isCallExpression(node) ? node.expression : node;
}

export function argumentsOf({ expression }: Decorator): readonly Expression[] {
  const node = unwrapped(expression);
  return ts.isCallExpression(node) ? node.arguments : [];
}

export function hasModifier(node: Node, kind: number): boolean {
  return (ts.canHaveModifiers(node) && ts.getModifiers(node)?.some((each) => each.kind === kind)) ?? false;
}

export function isPublic(member: Declaration): boolean {
  const name = ts.getNameOfDeclaration(member);
  const isRestricted = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isRestricted && !(name && ts.isPrivateIdentifier(name));
}

export function isStatic(member: Node): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}
