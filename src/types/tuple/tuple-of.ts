import type { Bound, ComposedReference, FieldType } from '../../declaration/record/type-reference.js';

/** A list of just this length, with one type for each place. */
export function tupleOf<const Elements extends readonly FieldType[]>(
  ...elements: Elements
): ComposedReference<{ -readonly [Index in keyof Elements]: Bound<Elements[Index]> }> {
  return { kind: 'tuple', parts: elements };
}
