import type { FieldModel } from '../../declaration/model/value-model.js';
import type { Frame } from '../closures/check.js';
import type { Scope } from '../closures/scope.js';
import type { ClassInMode } from '../mode/mode.js';
import { fieldPlace, MISTYPED, type Slot } from '../mode/place.js';
import type { Part } from '../partial/part.js';

/** The scope in which one interpreted function of one class is built. */
export interface ClassScope extends ClassInMode {
  /** By key. */
  readonly slots: ReadonlyMap<string, Slot>;
}

/** The frame of a class's function. It has a part just if its mode says so. */
export type ClassFrame = Frame & { readonly part: Part | undefined };

/** A piece of a class's function. */
export type Action = (frame: ClassFrame) => void;

export function inOrder(...given: readonly (Action | false | undefined)[]): Action {
  const actions = given.filter(Boolean) as Action[];
  return (frame) => {
    for (const action of actions) action(frame);
  };
}

/** The field's index in the frame's values and statuses. */
export function rankOf({ slots }: ClassScope, { key }: FieldModel): number {
  return (slots.get(key) as Slot).step.rank;
}

export function fieldScope(owner: ClassScope, field: FieldModel): Scope {
  return fieldPlace(owner, owner.slots, field);
}

/** Notes the field as mistyped if its status says so, and returns whether it does. */
export function markIfMistyped({ state, statuses, out }: Frame, rank: number, key: string): boolean {
  if (statuses[rank] === MISTYPED) state.markMistyped(out, key);
  return statuses[rank] === MISTYPED;
}
