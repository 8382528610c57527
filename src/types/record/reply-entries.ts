import { isPlainObject } from '../../binding/shapes.js';

/**
 * The entries of a value in a reply as a plain object, or a non-object if it is no record. A `Map` with strings for keys
 * is a record too, as Mongoose has those. An instance is not one: its keys are its fields.
 */
export function asRecord(value: unknown): unknown {
  if (!(value instanceof Map)) return isPlainObject(value) && value;
  return [...value.keys()].every((key) => typeof key === 'string') && Object.fromEntries(value);
}

export function mapValues(record: object, write: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, write(value)]));
}
