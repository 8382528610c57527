// A type as it was declared or inferred, before its rules are read. It may be incomplete: a list of unknown elements.
import type { Class } from '../../declaration/class.js';
import type { DeclaredConstraint } from '../../declaration/model/definition.js';
import { kindOf } from '../../declaration/model/kinds.js';
import type { AcceptedKind } from '../../declaration/model/rule-body.js';
import type { Literal, ScalarKind, UnionType } from '../../declaration/model/value-model.js';

export interface CollectionHint {
  readonly kind: 'list' | 'record';
  readonly element: Hint | undefined;
}

export interface HintByKind extends Record<
  ScalarKind | 'any' | 'file',
  { readonly kind: ScalarKind | 'any' | 'file' }
> {
  /** It becomes a `dto` if the class has rules, and otherwise an `instance`. */
  class: { readonly kind: 'class'; readonly target: Class };
  union: Omit<UnionType, 'groups' | 'tagOf'>;
  list: CollectionHint;
  record: CollectionHint;
  tuple: { readonly kind: 'tuple'; readonly elements: readonly Hint[] };
  either: { readonly kind: 'either'; readonly choices: readonly (Hint | Literal)[] };
  result: { readonly kind: 'result'; readonly inner: Hint };
}

export type Hint = HintByKind[keyof HintByKind] & {
  /** The constraints that `constrained()` added to the type. */
  readonly constraints?: readonly DeclaredConstraint[];
};

export function isCollectionHint(hint: Hint): hint is Hint & CollectionHint {
  return 'element' in hint;
}

/** The kind of a hint, as a constraint's `accepts` names it. */
export function kindOfHint({ kind }: Hint): AcceptedKind | 'any' {
  return kindOf({ kind: kind === 'class' ? 'dto' : kind });
}

export function withConstraints(hint: Hint, constraints: readonly DeclaredConstraint[] = []): Hint {
  return { ...hint, constraints: [...(hint.constraints ?? []), ...constraints] };
}
