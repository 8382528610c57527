// TypeScript's arrays and tuples, in one form, so that no other code has to distinguish them.
import type { TupleTypeReference, Type, TypeChecker, TypeNode, TypeReference } from 'typescript';
import { ts } from '../compiler.js';

/** An array `T[]` has the shape of `[...T[]]`. */
export interface ListShape {
  /** The type of each position as it is declared, where a rest element is one position. */
  readonly positions: readonly Type[];
  readonly minLength: number;
  /** How many positions come before the rest element, or all of them if there is none. */
  readonly fixedLength: number;
  readonly hasRest: boolean;
}

/** `undefined` unless the type is an array or a tuple. */
export function listShapeOf(type: Type, checker: TypeChecker): ListShape | undefined {
  const isArray = checker.isArrayType(type);
  if (!isArray && !checker.isTupleType(type)) return undefined;
  const positions = checker.getTypeArguments(type as TypeReference);
  if (isArray) return { positions, minLength: 0, fixedLength: 0, hasRest: true };
  const { minLength, fixedLength, combinedFlags } = (type as TupleTypeReference).target;
  return { positions, minLength, fixedLength, hasRest: Boolean(combinedFlags & ts.ElementFlags.Variable) };
}

/** Whether an annotation is written as `T[]` or `[A, B]`. */
export function isListAnnotation(node: TypeNode): boolean {
  return ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node);
}

/** Whether the shape takes every length from `min` to `max`. */
export function takesLengths({ minLength, fixedLength, hasRest }: ListShape, min: number, max: number): boolean {
  return min >= minLength && (hasRest || max <= fixedLength);
}

/** The type of one element in a list whose length the shape takes. */
export function elementTypeAt({ positions, fixedLength }: ListShape, index: number, length: number): Type {
  // The positions that follow a rest element are counted from the end.
  const fromEnd = positions.length - (length - index);
  return positions[index < fixedLength ? index : Math.max(fixedLength, fromEnd)] as Type;
}

/** The element type of an array, or the value type of an object that has only a string index signature. */
export function elementTypeOf(type: Type, checker: TypeChecker): Type | undefined {
  if (checker.isArrayType(type)) return checker.getTypeArguments(type as TypeReference)[0];
  return type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
}
