import { isKeyed, safeKeys } from './shapes.js';

/** What `readAny` returns for a value that goes past the depth. */
export const PAST_DEPTH: unique symbol = Symbol('past the depth');

/**
 * An unchecked value, as it is. Only where it has a `__proto__` key is there a copy, without that key.
 * `room` is how many levels of lists and objects it may have.
 */
export function readAny(value: unknown, room: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return room < 1 ? PAST_DEPTH : readList(value, room - 1);
  if (!isKeyed(value)) return value;
  if (room < 1) return PAST_DEPTH;
  const keys = safeKeys(value);
  const copy = (): Record<string, unknown> => Object.fromEntries(keys.map((key) => [key, value[key]]));
  let output = Object.hasOwn(value, '__proto__') ? copy() : value;
  for (const key of keys) {
    const inner = readAny(value[key], room - 1);
    if (inner === PAST_DEPTH) return inner;
    if (Object.is(inner, value[key])) continue;
    if (output === value) output = copy();
    output[key] = inner;
  }
  return output;
}

function readList(list: unknown[], room: number): unknown {
  let output = list;
  for (let index = 0; index < list.length; index++) {
    const inner = readAny(list[index], room);
    if (inner === PAST_DEPTH) return inner;
    if (Object.is(inner, list[index])) continue;
    if (output === list) output = [...list];
    output[index] = inner;
  }
  return output;
}
