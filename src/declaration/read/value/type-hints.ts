// Infers a field's type from its default and its constraints, where `@Valid` and the emitted type leave it open.
import { emittedHint } from '../../../types/emitted-type.js';
import { type Hint, isCollectionHint } from '../../../types/kit/hint.js';
import { type AppliedConstraint, partsOf } from '../../applied/applied-constraint.js';
import type { AcceptedKind } from '../../model/rule-body.js';

/** The type of a field's default. */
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

/** A kind that one of a field's constraints implies and all of them accept. */
export function impliedHint(given: readonly AppliedConstraint[]): Hint | undefined {
  const constraints = withParts(given);
  const isAccepted = (kind: AcceptedKind | 'any'): boolean =>
    constraints.every(({ definition }) => definition.accepts?.includes(kind as AcceptedKind) ?? true);
  const implied = constraints
    .map(({ definition: { implies }, args }) => (typeof implies === 'function' ? implies(args) : implies))
    .filter((kind) => kind !== undefined);
  const lists = constraints.map(({ definition }) => definition.accepts).filter((accepts) => accepts !== undefined);
  const accepted = lists[0]?.filter(isAccepted) ?? [];
  const only = lists.find((accepts) => accepts.length === 1)?.[0];
  // When they contradict each other any will do: the one that does not fit is then reported by name.
  const kind = implied.find(isAccepted) ?? (new Set(accepted).size === 1 ? accepted[0] : (implied[0] ?? only));
  if (kind === undefined || kind === 'object') return undefined;
  return kind === 'list' || kind === 'record' ? { kind, element: impliedHint(partsOnElements(constraints)) } : { kind };
}

function isComplete(hint: Hint | undefined): boolean {
  return hint !== undefined && (!isCollectionHint(hint) || isComplete(hint.element));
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
  for (const source of sources) if (!isComplete(hint)) hint = complete(hint, source());
  return hint;
}
