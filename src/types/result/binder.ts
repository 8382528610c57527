// The value of a `resultOf` has a function and a state of its own, so its failures never reach its parent.
import type { Place } from '../../engine/mode/place.js';
import { UNAVAILABLE } from '../../engine/runtime/unavailable.js';
import type { ResultBinder, ValidationState } from '../../engine/runtime/validation-state.js';

/** A field that is bound on the side, for a rule under `only`, has nothing to finish its results. */
export function binderOf(state: ValidationState): ResultBinder {
  const { results } = state.rare;
  if (!results) throw UNAVAILABLE;
  return results;
}

/** A result has no owner, and its paths start at its value. */
export function resultPlace<Given extends Place>(place: Given): Given {
  return { ...place, siblings: undefined, redirects: undefined, rankedPath: [] };
}
