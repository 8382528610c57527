import type { Reportable } from '../../declaration/model/value-model.js';
import { levelsLeft, MISTYPED, type Place, siteOf, type Slot, tooDeepSite } from '../mode/place.js';
import type { RankedPath } from '../runtime/ranked-path.js';
import type { ObjectPart } from '../runtime/validation-state.js';
import type { Check, Frame } from './check.js';

/** Where in an interpreted function a value is. What is known only at run time is read from the frame. */
export type Scope = Place<Slot, (frame: Frame) => RankedPath[number], (frame: Frame) => ObjectPart | undefined>;

export function pathIn({ rankedPath }: Scope, frame: Frame): RankedPath {
  return rankedPath.map((step) => (typeof step === 'function' ? step(frame) : step));
}

export function setStatus({ slot }: Scope, frame: Frame, status: number): void {
  frame.statuses[slot.step.rank] = status;
}

/** Ends the value's checks, marks its field as mistyped, and returns the value. */
export function giveUp(scope: Scope, value: unknown, frame: Frame): unknown {
  setStatus(scope, frame, MISTYPED);
  frame.hasEnded = true;
  return value;
}

/** Reports the value as a structural failure, and ends its checks. */
export function refusing(scope: Scope, rule: Reportable): Check {
  const site = siteOf(scope, rule);
  return (value, frame) => {
    frame.state.failStructurally(site, value, pathIn(scope, frame));
    return giveUp(scope, value, frame);
  };
}

/** Reports the value as nested too deep, and ends its checks. */
export function tooDeep(scope: Scope, value: unknown, frame: Frame): unknown {
  frame.state.pastDepth(tooDeepSite(scope), pathIn(scope, frame));
  return giveUp(scope, value, frame);
}

/** The number of levels that the value may still have. */
export function depthLeft(scope: Scope, { depth }: Frame): number {
  return levelsLeft(scope) - depth;
}

/** Calls `visit` for each index of `list`, until the limit on violations is reached. */
export function forEachIndex(
  { nesting }: Scope,
  frame: Frame,
  list: readonly unknown[],
  visit: (index: number) => void,
): void {
  for (const cursor = (frame.cursors[nesting] = { list, index: 0 }); cursor.index < list.length; cursor.index++) {
    visit(cursor.index);
    if (frame.state.full) {
      frame.state.structuralFailures++;
      break;
    }
  }
}
