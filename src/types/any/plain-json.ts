// What a reply may hold where its type says `Object`: data, and nothing that could bring fields of its own.
import { PAST_DEPTH } from '../../binding/any-value.js';
import { isPlainObject, safeKeys } from '../../binding/shapes.js';
import type { Reportable } from '../../declaration/model/value-model.js';

export const NOT_PLAIN: Reportable = { name: 'PlainJson', code: 'PlainJson', wording: 'must be plain JSON data' };

/** What `copyJson` returns for a value with an instance, a function or the like in it. */
export const NOT_JSON: unique symbol = Symbol('not plain JSON');

/** A copy, so that no hidden `toJSON` stays on it. `room` is how many levels of lists and objects it may have. */
export function copyJson(value: unknown, room: number): unknown {
  if (value === null || value === undefined || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object') return Number.isFinite(value) ? value : NOT_JSON;
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return NOT_JSON;
  if (room < 1) return PAST_DEPTH;
  const copy = (isList ? [] : {}) as Record<string | number, unknown>;
  for (const key of isList ? Array.prototype.keys.call(value) : safeKeys(value)) {
    const inner = copyJson(Reflect.get(value, key), room - 1);
    if (inner === NOT_JSON || inner === PAST_DEPTH) return inner;
    copy[key] = inner;
  }
  return copy;
}
