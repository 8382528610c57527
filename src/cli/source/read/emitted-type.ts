// What the compiler writes into `design:type` for an annotation. The library goes by it, and it is less than the type.
import type { Symbol as TsSymbol, Type, TypeChecker, TypeNode, TypeReferenceNode } from 'typescript';
import { ts } from '../compiler.js';
import type { CompilerSettings } from './compiler-settings.js';
import { isTypeOnly, membersOf, nonNullMembersOf, resolveAlias } from './types.js';

export interface Emitter extends CompilerSettings {
  readonly checker: TypeChecker;
  /** `undefined` if the name is no class at run time. */
  classNamed(symbol: TsSymbol): unknown;
}

function hasKind(type: Type, kind: number, checker: TypeChecker): boolean {
  if (type.isIntersection()) return type.types.some((each) => hasKind(each, kind, checker));
  const widest = type.flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : undefined;
  if (!widest || widest === type) return (type.flags & kind) !== 0;
  return membersOf(widest).every((each) => hasKind(each, kind, checker));
}

function ofResolved(whole: Type, { checker, strictNullChecks }: Emitter): unknown {
  const members = strictNullChecks ? membersOf(whole) : nonNullMembersOf(whole);
  const { BooleanLike, NumberLike, BigIntLike, StringLike, Null, VoidLike, Never } = ts.TypeFlags;
  const areAll = (kind: number): boolean => members.every((each) => hasKind(each, kind, checker));
  if (areAll(Null | VoidLike | Never)) return undefined;
  if (areAll(BooleanLike)) return Boolean;
  if (areAll(NumberLike)) return Number;
  if (areAll(BigIntLike)) return BigInt;
  if (areAll(StringLike)) return String;
  const [only] = members;
  if (!only || members.length > 1) return Object;
  if (checker.isTupleType(only) || checker.isArrayType(only)) return Array;
  return only.getCallSignatures().length > 0 ? Function : Object;
}

function ofReference(node: TypeReferenceNode, emitter: Emitter): unknown {
  const { checker } = emitter;
  const named = checker.getSymbolAtLocation(node.typeName);
  if (!named) return Object;
  const symbol = resolveAlias(named, checker);
  const found = emitter.classNamed(symbol);
  const isLocalEnum = named === symbol && symbol.flags & ts.SymbolFlags.Enum;
  if (!found && emitter.emitsBySyntax && !isLocalEnum) return Object;
  // An alias counts as it was declared, whatever its arguments are here.
  if (!found) return ofResolved(checker.getDeclaredTypeOfSymbol(symbol), emitter);
  const root = ts.isQualifiedName(node.typeName) ? checker.getSymbolAtLocation(node.typeName.left) : named;
  return root && isTypeOnly(root) ? Function : found;
}

export function emittedType(node: TypeNode | undefined, emitter: Emitter): unknown {
  if (!node) return Object;
  if (ts.isTypeReferenceNode(node)) return ofReference(node, emitter);
  if (ts.isParenthesizedTypeNode(node)) return emittedType(node.type, emitter);
  if (ts.isTypeOperatorNode(node)) {
    const isSeenThrough = node.operator === ts.SyntaxKind.ReadonlyKeyword && !emitter.emitsBySyntax;
    return isSeenThrough ? emittedType(node.type, emitter) : Object;
  }
  if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return Array;
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || ts.isConditionalTypeNode(node)) {
    const parts = (ts.isConditionalTypeNode(node) ? [node.trueType, node.falseType] : node.types)
      .filter(({ kind }) => kind !== ts.SyntaxKind.NeverKeyword)
      .map((part) => emittedType(part, emitter))
      .filter((part) => part !== undefined || emitter.strictNullChecks || emitter.emitsBySyntax);
    return new Set(parts).size > 1 ? Object : parts[0];
  }
  const isSpelledOut =
    ts.isToken(node) || ts.isLiteralTypeNode(node) || ts.isTemplateLiteralTypeNode(node) || ts.isFunctionTypeNode(node);
  return isSpelledOut ? ofResolved(emitter.checker.getTypeFromTypeNode(node), emitter) : Object;
}
