import type { ClassModel } from '../../../declaration/model/class-model.js';
import { type FieldModel, isOpen } from '../../../declaration/model/value-model.js';
import type { Code } from '../../code/code.js';
import { isReadFromInput, type Linker, type Mode, type Scope, type Slot } from '../../code/scope.js';

/** One function of one class, in the making. */
export interface ClassScope {
  readonly code: Code;
  readonly linker: Linker;
  readonly mode: Mode;
  readonly model: ClassModel;
  /** By key. */
  readonly slots: ReadonlyMap<string, Slot>;
}

/** Whether this function leaves the member's own rules out. */
export function isUnchecked({ mode, model }: ClassScope, field: FieldModel | undefined): boolean {
  if (!field) return false;
  const isClosed = !isOpen(field, mode.openGroups);
  if (mode.reply) return isClosed || mode.reply.isHidden(model.target, field);
  return mode.isOnInput && (isClosed || field.unbound !== undefined);
}

/** The fields whose values this function takes from the input. */
export function fieldsToBind({ model, mode }: ClassScope): FieldModel[] {
  return model.fields.filter((field) => isReadFromInput(field, mode));
}

export function slotOf({ slots }: ClassScope, { key }: FieldModel): Slot {
  return slots.get(key) as Slot;
}

export function fieldScope(owner: ClassScope, field: FieldModel): Scope {
  const { code, linker, mode, model, slots } = owner;
  const slot = slotOf(owner, field);
  return {
    code,
    linker,
    mode: field.access === 'field' ? mode : { ...mode, source: 'instance' },
    slot,
    siblings: slots,
    redirects: model.redirects,
    rankedPath: [slot.step],
    nesting: 0,
    takesInstances: field.convert !== undefined && !field.from,
  };
}
