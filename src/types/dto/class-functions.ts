// The functions of a nested DTO, or of a union's variant.
import type { Class } from '../../declaration/class.js';
import type { DtoType, UnionType } from '../../declaration/model/value-model.js';
import { isFromWire, type Mode } from '../../engine/mode/mode.js';
import type { Place } from '../../engine/mode/place.js';
import type { ClassFunctionRef } from '../../engine/runtime/validation-state.js';

/** The functions of one class: for the input as it comes, and for an instance that is there already. */
export interface ClassFunctions {
  readonly target: Class;
  readonly bind: ClassFunctionRef;
  readonly check: ClassFunctionRef;
}

export function functionsOf(target: Class, type: DtoType | UnionType, { linker, mode, part }: Place): ClassFunctions {
  const nested: Mode = {
    source: mode.source,
    unknownProperties: mode.unknownProperties,
    isOnInput: mode.isOnInput,
    isForm: mode.isForm,
    openGroups: mode.openGroups,
    hasPart: part !== undefined,
    reply: mode.reply,
    partiality: type.kind === 'dto' ? type.partiality : undefined,
    groups: mode.groups.alongWithDefault(type.groups),
    tag: type.kind === 'union' && type.tagOn === 'value' ? type.tag : undefined,
  };
  return { target, bind: linker.link(target, nested), check: linker.link(target, { ...nested, source: 'instance' }) };
}

/** Whether an instance of the class is checked as it stands, at a place where any other object is bound. */
export function keepsInstances({ mode, takesInstances }: Place): boolean {
  return mode.source === 'converted' || (isFromWire(mode.source) && takesInstances);
}

/**
 * Only a class that is nested in itself can follow a cycle in the input. It is known by its function, which is still
 * being built when it is needed here.
 */
export function mayFollowCycle(targets: readonly ClassFunctions[], { mode, linker }: Place): boolean {
  return mode.source !== 'instance' && targets.some(({ bind }) => !linker.builtFunction(bind));
}
