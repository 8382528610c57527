import type { Class } from '../../declaration/class.js';
import { isBound, type ValueModel } from '../../declaration/model/value-model.js';
import { asSent, someWithin } from '../../declaration/model/walk.js';
import { boundClasses, readableFields } from '../../declaration/read/reachable.js';

const cache = new WeakMap<ValueModel, boolean>();

function hasFileField(target: Class): boolean {
  return readableFields(target).some((field) => isBound(field) && isOrHoldsFile(field));
}

function isOrHoldsFile(value: ValueModel): boolean {
  return someWithin(asSent(value), ({ type }) => type.kind === 'file');
}

/** Whether a file can be sent for this value, or for a field at any depth inside it. */
export function holdsFiles(value: ValueModel): boolean {
  const holds = cache.get(value) ?? (isOrHoldsFile(value) || boundClasses([value]).some(hasFileField));
  cache.set(value, holds);
  return holds;
}

export function classHoldsFiles(target: Class): boolean {
  return readableFields(target).filter(isBound).some(holdsFiles);
}
