// The type that the user names in `@Valid`, in `@Convert` or to `validate`.
import { within } from '../declaration/applied/applied-constraint.js';
import { DeclarationError } from '../declaration/declaration-error.js';
import { demand } from '../declaration/problems.js';
import { constraintsIn } from '../declaration/record/decorator.js';
import type { ComposedReference, RecordReference, UnionReference } from '../declaration/record/type-reference.js';
import { eitherHint } from './either/read.js';
import { emittedHint } from './emitted-type.js';
import { type Hint, withConstraints } from './kit/hint.js';
import type { ReadReference } from './kit/type-reader.js';
import { listHint } from './list/read.js';
import { recordHint } from './record/read.js';
import { resultHint } from './result/read.js';
import { tupleHint } from './tuple/read.js';
import { unionHint } from './union/read.js';

function constrainedHint({ parts: [type, ...constraints] }: ComposedReference, hintOf: ReadReference): Hint {
  const declared =
    constraints.length === 0 ? [] : within({ name: 'Valid: constrained()' }, () => constraintsIn(constraints));
  return withConstraints(hintOf(type), declared);
}

type ReferenceKind = (RecordReference | UnionReference | ComposedReference)['kind'];

/** By the `kind` of the object that `recordOf`, `unionOf` and the like return. */
const REFERENCES: Readonly<Record<ReferenceKind, (reference: never, hintOf: ReadReference) => Hint>> = {
  record: recordHint,
  union: unionHint,
  tuple: tupleHint,
  either: eitherHint,
  result: resultHint,
  constrained: constrainedHint,
};

function referenceHint(reference: unknown): Hint {
  if (typeof reference === 'function') return emittedHint(reference) ?? { kind: 'any' };
  if (Array.isArray(reference)) return listHint(reference, referenceHint);
  demand(
    reference !== undefined,
    'the type is undefined, which usually comes from a circular import. Move the classes into one file.',
  );
  const { kind, parts } = Object(reference) as { kind: ReferenceKind; parts?: unknown };
  demand(
    Object.hasOwn(REFERENCES, kind) && (kind === 'record' || kind === 'union' || Array.isArray(parts)),
    'the type must be String, Number, Boolean, BigInt, Date, Object, a DTO class, [type], recordOf(), unionOf(), ' +
      'eitherOf(), tupleOf(), resultOf() or constrained(). For an enum, write @ValueOfEnum(MyEnum) instead.',
  );
  return REFERENCES[kind](reference as never, referenceHint);
}

/** Each function is called until it returns a type, and never again: `() => PartialType(Category)` makes a class each time. */
const named = new WeakMap<object, Hint>();

/** Reads the type that a function such as `() => ItemDto` returns. `usage` is an example for the error message. */
export function lazyHint(name: unknown, decorator: string, usage: string): Hint {
  demand(
    typeof name === 'function' && !/^class\b|\[native code\]/.test(String(name)),
    `${decorator} takes a function that returns the type: write ${usage}.`,
  );
  const known = named.get(name);
  if (known) return known;
  let reference: unknown;
  try {
    reference = (name as () => unknown)();
  } catch (error) {
    throw new DeclarationError(`${decorator}'s function threw (${String(error)}). It should only name a type.`);
  }
  const hint = referenceHint(reference);
  named.set(name, hint);
  return hint;
}
