// What kind of value a TypeScript type stands for.
import type { Node, Type, TypeChecker, TypeNode } from 'typescript';
import { ts } from '../../source/compiler.js';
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
    .flatMap((type) => (type.isUnion() ? type.types : [type]))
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

/** The part of an annotation that TypeScript emits. Without `strictNullChecks` it looks past null and undefined. */
export function emittedNode(node: Node & { readonly type?: TypeNode }): TypeNode | undefined {
  const { type } = node;
  if (!type || !ts.isUnionTypeNode(type)) return type;
  const { strict = Number.parseInt(ts.version) >= 6, strictNullChecks = strict } = projectOf(node).config.options;
  const [only, other] = type.types.filter((each) => !['null', 'undefined'].includes(each.getText()));
  return strictNullChecks || other ? undefined : only;
}

/** The name in that, if it is one. */
export function emittedName(node: Node & { readonly type?: TypeNode }): Node | undefined {
  const type = emittedNode(node);
  return type && ts.isTypeReferenceNode(type) ? type.typeName : undefined;
}
