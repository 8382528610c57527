// The four things that can tell a field's type. Each gives a hint, which may be only a part: "a list", of who knows what.
import type { Class } from '../../class.js';
import type { DeclaredConstraint } from '../../model/definition.js';
import type { AcceptedKind } from '../../model/rule-body.js';
import { isUploadClass } from '../../model/upload.js';
import type { Literal, ScalarKind, UnionType } from '../../model/value-model.js';
import { isDto } from '../../record/recorded.js';
import { partsOf, type AppliedConstraint } from '../applied-constraint.js';

export type Hint = (
  | { readonly kind: ScalarKind | 'any' | 'file' }
  | { readonly kind: 'class'; readonly target: Class }
  | CollectionHint
  | Omit<UnionType, 'groups'>
  | { readonly kind: 'tuple'; readonly elements: readonly Hint[] }
  | { readonly kind: 'either'; readonly choices: readonly (Hint | Literal)[] }
) & {
  /** Those that `constrained` gave the type. */
  readonly constraints?: readonly DeclaredConstraint[];
};

export function isLiteral(choice: unknown): choice is Literal {
  return choice === null || ['string', 'number', 'boolean'].includes(typeof choice);
}

interface CollectionHint {
  readonly kind: 'list' | 'record';
  readonly element: Hint | undefined;
}

export function isCollectionHint(hint: Hint): hint is Hint & CollectionHint {
  return hint.kind === 'list' || hint.kind === 'record';
}

// By name, because under jest a class may come from another realm.
const SCALARS = new Map<string, ScalarKind>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Date', 'date'],
]);

/** From what TypeScript emitted. `Object` tells nothing. */
export function emittedHint(emitted: unknown): Hint | undefined {
  if (typeof emitted !== 'function') return undefined;
  if (isUploadClass(emitted)) return { kind: 'file' };
  if (!isDto(emitted)) {
    if (emitted.name === 'Object') return undefined;
    if (emitted.name === 'Array') return { kind: 'list', element: undefined };
    const scalar = SCALARS.get(emitted.name);
    if (scalar) return { kind: scalar };
  }
  return { kind: 'class', target: emitted as Class };
}

/** From a field's default. */
export function valueHint(value: unknown): Hint | undefined {
  if (value === undefined || value === null) return undefined;
  if (Array.isArray(value)) return { kind: 'list', element: valueHint(value[0]) };
  return emittedHint((value as object).constructor);
}

function partsOnElements(constraints: readonly AppliedConstraint[]): AppliedConstraint[] {
  return constraints.filter((applied) => applied.parts?.on === 'elements').flatMap(partsOf);
}

function withParts(constraints: readonly AppliedConstraint[]): AppliedConstraint[] {
  return constraints.flatMap((applied) => (applied.parts?.on === 'value' ? withParts(partsOf(applied)) : [applied]));
}

/** From a field's constraints: a kind that one of them implies and all of them accept. */
export function impliedHint(given: readonly AppliedConstraint[]): Hint | undefined {
  const constraints = withParts(given);
  const isAccepted = (kind: AcceptedKind | 'any'): boolean =>
    constraints.every(({ definition }) => definition.accepts?.includes(kind as AcceptedKind) ?? true);
  const implied = constraints.flatMap(({ definition: { implies }, args }) =>
    typeof implies === 'function' ? implies(args) : (implies ?? []),
  );
  const accepted = [...new Set(constraints.flatMap(({ definition }) => definition.accepts ?? []))].filter(isAccepted);
  const only = constraints.flatMap(({ definition: { accepts } }) => (accepts?.length === 1 ? accepts : []));
  // When they contradict each other any will do: the one that does not fit is then reported by name.
  const kind = implied.find(isAccepted) ?? (accepted.length === 1 ? accepted[0] : (implied[0] ?? only[0]));
  if (kind === undefined || kind === 'object') return undefined;
  return kind === 'list' || kind === 'record' ? { kind, element: impliedHint(partsOnElements(constraints)) } : { kind };
}

function isWhole(hint: Hint | undefined): boolean {
  return hint !== undefined && (!isCollectionHint(hint) || isWhole(hint.element));
}

function complete(hint: Hint | undefined, later: Hint | undefined): Hint | undefined {
  if (!hint || !later) return hint ?? later;
  return isCollectionHint(hint) && isCollectionHint(later)
    ? { ...hint, element: complete(hint.element, later.element) }
    : hint;
}

/** The first hint, with what it lacks filled in from later ones. A source is asked only while something is lacking. */
export function combineHints(sources: readonly (() => Hint | undefined)[]): Hint | undefined {
  let hint: Hint | undefined;
  for (const source of sources) if (!isWhole(hint)) hint = complete(hint, source());
  return hint;
}
