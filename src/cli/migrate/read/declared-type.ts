// What kind of value a TypeScript type describes.
import type { Node, ParameterDeclaration, PropertyDeclaration, Type, TypeChecker, TypeNode } from 'typescript';
import { ts } from '../../source/compiler.js';
import { hasStrictNullChecks } from '../../source/read/compiler-settings.js';
import { emittedPartOf } from '../../source/read/emitted-type.js';
import type { Annotated } from '../../source/read/syntax.js';
import { membersOf, takesUndefined } from '../../source/read/types.js';
import { checkerOf, projectOf } from './names.js';

export type DeclaredKind = 'string' | 'number' | 'boolean' | 'date' | 'list' | 'object' | 'any';

export interface DeclaredType {
  /** `any` also for a union of several kinds. */
  readonly kind: DeclaredKind;
  readonly element?: DeclaredType;
  /** The kinds of a union. */
  readonly kinds: readonly DeclaredKind[];
  /** Where its class or interface is declared. */
  readonly declaration?: Node | undefined;
}

function kindOf(type: Type): DeclaredKind {
  const { StringLike, NumberLike, BooleanLike, Object: ObjectLike, NonPrimitive } = ts.TypeFlags;
  if (type.isIntersection()) return type.types.map(kindOf).find((kind) => kind !== 'object') ?? 'object';
  if (type.flags & StringLike) return 'string';
  if (type.flags & NumberLike) return 'number';
  if (type.flags & BooleanLike) return 'boolean';
  if (!(type.flags & (ObjectLike | NonPrimitive))) return 'any';
  if (type.symbol?.name === 'Date') return 'date';
  return type.getNumberIndexType() && type.getProperty('length') ? 'list' : 'object';
}

function describe(types: readonly Type[], checker: TypeChecker, depth: number): DeclaredType {
  const members = types
    .map((type) => checker.getBaseConstraintOfType(type) ?? type)
    .flatMap(membersOf)
    .filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
  const kinds = [...new Set(members.map(kindOf))];
  const elements = members.flatMap((type) => (kindOf(type) === 'list' ? (type.getNumberIndexType() ?? []) : []));
  return {
    kind: kinds.length === 1 ? (kinds[0] as DeclaredKind) : 'any',
    kinds,
    // A type such as JSON's has itself for an element.
    ...(elements.length > 0 && depth > 0 && { element: describe(elements, checker, depth - 1) }),
    declaration: members.length === 1 ? members[0]?.symbol?.valueDeclaration : undefined,
  };
}

export function typeOf(node: Node): DeclaredType {
  const checker = checkerOf(node);
  return describe([checker.getTypeAtLocation(node)], checker, 1);
}

/** Whether `check --fix` would believe the type, and require the value. */
export function looksRequired(node: ParameterDeclaration | PropertyDeclaration): boolean {
  return !node.questionToken && !takesUndefined(checkerOf(node).getTypeAtLocation(node));
}

/** The type of the members of an enum, an object of constants or a list. */
export function memberTypeOf(node: Node): DeclaredType {
  const checker = checkerOf(node);
  const type = checker.getTypeAtLocation(node);
  const members =
    kindOf(type) === 'list'
      ? [type.getNumberIndexType() as Type]
      : type.getProperties().map((each) => checker.getTypeOfSymbolAtLocation(each, node));
  return describe(members, checker, 0);
}

/**
 * The part of an annotation that `tsc` emits, and `undefined` for a union. swc emits less, but an app may use it only
 * for its tests, and to assume that a class was not emitted would switch its checks off.
 */
export function emittedNode(node: Annotated): TypeNode | undefined {
  const strictNullChecks = hasStrictNullChecks(projectOf(node).config);
  const part = node.type && emittedPartOf(node.type, { strictNullChecks, emitsBySyntax: false });
  return part && !ts.isUnionTypeNode(part) ? part : undefined;
}

/** The name of the type that is emitted for a declaration, if it is a named type. */
export function emittedName(node: Annotated): Node | undefined {
  const type = emittedNode(node);
  return type && ts.isTypeReferenceNode(type) ? type.typeName : undefined;
}
