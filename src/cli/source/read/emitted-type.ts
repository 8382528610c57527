// What the compiler writes into `design:type` for an annotation. The library sees only that, and not the whole type.
import type { Node, Symbol as TsSymbol, Type, TypeChecker, TypeNode, TypeReferenceNode } from 'typescript';
import { ts } from '../compiler.js';
import type { CompilerSettings } from './compiler-settings.js';
import { localSymbolAt } from './declarations.js';
import { isListAnnotation, listShapeOf } from './list-types.js';
import { isTypeOnly, membersOf, nonNullMembersOf, resolveAlias } from './types.js';

export interface Emitter extends CompilerSettings {
  readonly checker: TypeChecker;
  /** The class that a type's name refers to. `undefined` if it is not a class at run time. */
  classNamed(symbol: TsSymbol): unknown;
}

function hasKind(type: Type, kind: number, checker: TypeChecker): boolean {
  if (type.isIntersection()) return type.types.some((each) => hasKind(each, kind, checker));
  const widest = type.flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : undefined;
  if (!widest || widest === type) return (type.flags & kind) !== 0;
  return membersOf(widest).every((each) => hasKind(each, kind, checker));
}

function emittedForType(whole: Type, { checker, strictNullChecks }: Emitter): unknown {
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
  if (listShapeOf(only, checker)) return Array;
  return only.getCallSignatures().length > 0 ? Function : Object;
}

function emittedForReference(node: TypeReferenceNode, emitter: Emitter): unknown {
  const { checker } = emitter;
  const named = checker.getSymbolAtLocation(node.typeName);
  if (!named) return Object;
  const symbol = resolveAlias(named, checker);
  const found = emitter.classNamed(symbol);
  const isLocalEnum = named === symbol && symbol.flags & ts.SymbolFlags.Enum;
  if (!found && emitter.emitsBySyntax && !isLocalEnum) return Object;
  // An alias counts as it was declared, whatever its arguments are here.
  if (!found) return emittedForType(checker.getDeclaredTypeOfSymbol(symbol), emitter);
  return isErasedName(node.typeName, checker) ? Function : found;
}

/**
 * Whether a class's name, such as `Dto` or `dtos.Dto`, comes from `import type`. `Function` is emitted in its place.
 */
export function isErasedName(name: Node, checker: TypeChecker): boolean {
  const root = localSymbolAt(ts.isQualifiedName(name) ? name.left : name, checker);
  return root !== undefined && isTypeOnly(root);
}

type SyntaxSettings = Pick<CompilerSettings, 'emitsBySyntax' | 'strictNullChecks'>;

/** The members of a union, an intersection or a conditional type that the compiler takes into account. */
function partsOf(node: TypeNode, settings: SyntaxSettings): TypeNode[] | undefined {
  if (!ts.isUnionTypeNode(node) && !ts.isIntersectionTypeNode(node) && !ts.isConditionalTypeNode(node))
    return undefined;
  const skipped = settings.strictNullChecks || settings.emitsBySyntax ? ['never'] : ['never', 'null', 'undefined'];
  return (ts.isConditionalTypeNode(node) ? [node.trueType, node.falseType] : node.types)
    .map((part) => emittedPartOf(part, settings))
    .filter((part) => !skipped.includes(part.getText()));
}

/** The part of an annotation that decides what is emitted: without `strictNullChecks`, the `Dto` of `Dto | null`. */
export function emittedPartOf(node: TypeNode, settings: SyntaxSettings): TypeNode {
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (ts.isParenthesizedTypeNode(node) || (isReadonly && !settings.emitsBySyntax)) {
    return emittedPartOf(node.type, settings);
  }
  const [only, other] = partsOf(node, settings) ?? [];
  return only && !other ? only : node;
}

export function emittedType(annotation: TypeNode | undefined, emitter: Emitter): unknown {
  if (!annotation) return Object;
  const node = emittedPartOf(annotation, emitter);
  if (ts.isTypeReferenceNode(node)) return emittedForReference(node, emitter);
  if (isListAnnotation(node)) return Array;
  const parts = partsOf(node, emitter)?.map((part) => emittedType(part, emitter));
  if (parts) return new Set(parts).size > 1 ? Object : parts[0];
  const isSpelledOut =
    ts.isToken(node) || ts.isLiteralTypeNode(node) || ts.isTemplateLiteralTypeNode(node) || ts.isFunctionTypeNode(node);
  return isSpelledOut ? emittedForType(emitter.checker.getTypeFromTypeNode(node), emitter) : Object;
}
