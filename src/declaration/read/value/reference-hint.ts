// The type that the user names in `@Valid`, in `@Convert` or to `validate`.
import { DeclarationError } from '../../declaration-error.js';
import type { DeclaredConstraint } from '../../model/definition.js';
import type { Literal } from '../../model/value-model.js';
import { demand } from '../../problems.js';
import { constraintsIn } from '../../record/decorator.js';
import { isDto } from '../../record/recorded.js';
import type { ComposedReference, RecordReference, UnionReference } from '../../record/type-reference.js';
import { within } from '../applied-constraint.js';
import { emittedHint, type Hint, isLiteral } from './type-hints.js';

const CIRCULAR_IMPORT = 'which usually comes from a circular import. Move the classes into one file.';

function unionHint(reference: UnionReference<object, unknown>): Hint {
  const { kind, tag, variants, tagOn, otherwise, ...others } = reference;
  const [unknown] = Object.keys(others);
  demand(
    typeof tag === 'string' && tag && tag !== '__proto__',
    'unionOf needs the name of its tag as the first argument.',
  );
  demand(unknown === undefined, `unionOf has no option '${unknown}'. It takes tagOn and otherwise.`);
  demand(tagOn === 'value' || tagOn === 'owner', "unionOf's tagOn must be 'value' or 'owner'.");
  const entries = Object.entries(variants ?? {});
  demand(entries.length > 0, 'unionOf has no variants. Give it at least one.');
  const fix = 'is not a class with rules. Decorate at least one of its fields.';
  for (const [name, variant] of entries) demand(isDto(variant), `unionOf's variant '${name}' ${fix}`);
  demand(!('otherwise' in reference) || isDto(otherwise), `unionOf's otherwise ${fix}`);
  return { kind, tag, tagOn, variants: new Map(entries), otherwise: isDto(otherwise) ? otherwise : undefined };
}

function withConstraints(hint: Hint, constraints: readonly DeclaredConstraint[] = []): Hint {
  return { ...hint, constraints: [...(hint.constraints ?? []), ...constraints] };
}

/** An `eitherOf` inside another gives its own choices to that. */
function choicesIn(branch: unknown): readonly (Hint | Literal)[] {
  if (isLiteral(branch)) {
    demand(
      typeof branch !== 'number' || Number.isFinite(branch),
      `eitherOf cannot take ${branch}, as no input is that.`,
    );
    return [branch];
  }
  const hint = referenceHint(branch);
  if (hint.kind !== 'either') return [hint];
  return hint.choices.map((choice) => (isLiteral(choice) ? choice : withConstraints(choice, hint.constraints)));
}

function composedHint({ kind, parts }: ComposedReference): Hint {
  if (kind === 'tuple') return { kind, elements: parts.map(referenceHint) };
  if (kind === 'either') {
    demand(
      parts.some((part) => part !== null),
      'eitherOf has no branch but null. Give it a type or a value.',
    );
    return { kind, choices: [...new Set(parts.flatMap(choicesIn))] };
  }
  const [type, ...constraints] = parts;
  const declared =
    constraints.length === 0 ? [] : within({ name: 'Valid: constrained()' }, () => constraintsIn(constraints));
  return withConstraints(referenceHint(type), declared);
}

function referenceHint(reference: unknown): Hint {
  if (typeof reference === 'function') return emittedHint(reference) ?? { kind: 'any' };
  if (Array.isArray(reference)) {
    demand(
      reference.length === 1,
      'a list type has exactly one element, as in [ItemDto]. For a type in each place use tupleOf(), and for a choice [eitherOf()].',
    );
    return { kind: 'list', element: referenceHint(reference[0]) };
  }
  demand(reference !== undefined, `the type is undefined, ${CIRCULAR_IMPORT}`);
  const described = reference as RecordReference | UnionReference | ComposedReference | null;
  if (described?.kind === 'record') return { kind: 'record', element: referenceHint(described.element) };
  if (described?.kind === 'union') return unionHint(described);
  demand(
    Array.isArray(described?.parts),
    'the type must be String, Number, Boolean, BigInt, Date, Object, a DTO class, [type], recordOf(), unionOf(), ' +
      'eitherOf(), tupleOf() or constrained(). For an enum, write @ValueOfEnum(MyEnum) instead.',
  );
  return composedHint(described);
}

/** Each function is called until it gives a type, and never again: `() => PartialType(Category)` makes a class each time. */
const named = new WeakMap<object, Hint>();

/** `usage` shows where the function stands, with `Type` for what it gives. */
export function lazyHint(name: unknown, decorator: string, usage: string): Hint {
  demand(
    typeof name === 'function' && !/^class\b|\[native code\]/.test(String(name)),
    `${decorator} takes a function that gives the type: write ${usage}.`,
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
