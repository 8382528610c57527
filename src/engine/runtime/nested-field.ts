import type { FieldModel } from '../../declaration/model/value-model.js';
import { partialDtoIn } from '../../declaration/model/walk.js';
import { UNAVAILABLE } from './unavailable.js';
import type { ValidationState } from './validation-state.js';

/** Only an input's own keys count. With `inherits`, so does what its class provides, such as a getter. */
export function readKey(input: object, key: string, inherits: boolean): unknown {
  const counts = Object.hasOwn(input, key) || (inherits && !(key in Object.prototype));
  return counts ? (input as Record<string, unknown>)[key] : undefined;
}

/** Reads a member. A plain object that stands in for a DTO gets that class's getters and methods. */
export function readMember(owner: object, { key, access }: FieldModel, prototype: object): unknown {
  if (access === 'field') return readKey(owner, key, true);
  const member: unknown = Reflect.get(key in owner ? owner : prototype, key, owner);
  return access === 'method' && typeof member === 'function' ? member.call(owner) : member;
}

/** The value at the end of a dotted path, or `UNAVAILABLE`. `start` is the value of the chain's first field. */
export function readNested(
  state: ValidationState,
  start: unknown,
  chain: readonly FieldModel[],
  isSafeForUserCode: boolean,
): unknown {
  let value = start;
  for (let index = 1; index < chain.length; index++) {
    if (value === null || value === undefined) return value;
    const field = chain[index] as FieldModel;
    if (state.full || state.mistypedKeys(value)?.has(field.key) || (field.access !== 'field' && !isSafeForUserCode))
      return UNAVAILABLE;
    const { type } = chain[index - 1] as FieldModel;
    value = readMember(value, field, 'target' in type ? (type.target.prototype as object) : value);
  }
  // Its owner was sent, so for a `PartialType` this field counts as sent too, unless that owner is partial itself.
  return partialDtoIn(chain[0] as FieldModel) ? value : (value ?? null);
}
