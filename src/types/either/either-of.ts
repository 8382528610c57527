import type { Literal } from '../../declaration/model/value-model.js';
import type { Bound, ComposedReference, FieldType } from '../../declaration/record/type-reference.js';

type BoundBranch<Branch> = Branch extends Literal ? Branch : Bound<Branch>;

/**
 * One of these types or literal values. A literal is tried first; then the input's own kind picks the branch, so no two
 * may be of one kind. Text goes to the first branch that can read it, with `String` last.
 */
export function eitherOf<const Branches extends readonly [FieldType | Literal, ...(FieldType | Literal)[]]>(
  ...branches: Branches
): ComposedReference<BoundBranch<Branches[number]>> {
  return { kind: 'either', parts: branches };
}
