import type { FieldModel } from '../../../declaration/model/value-model.js';
import type { Code } from '../../code/code.js';
import type { Scope, Variables } from '../../code/scope.js';
import type { ClassInMode } from '../../mode/mode.js';
import { fieldPlace } from '../../mode/place.js';

/** The scope in which one function of one class is generated. */
export interface ClassScope extends ClassInMode {
  readonly code: Code;
  /** By key. */
  readonly slots: ReadonlyMap<string, Variables>;
}

export function slotOf({ slots }: ClassScope, { key }: FieldModel): Variables {
  return slots.get(key) as Variables;
}

export function fieldScope(owner: ClassScope, field: FieldModel): Scope {
  return { ...fieldPlace(owner, owner.slots, field), code: owner.code };
}
