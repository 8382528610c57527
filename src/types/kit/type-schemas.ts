// What a kind of type provides so that JSON Schema and Swagger can describe it.
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { ValueModel, ValueType } from '../../declaration/model/value-model.js';
import type { Place } from '../../export/kit/writer.js';

export interface InnerSchemas {
  /** The schema of a value that is not null, with its rules. */
  value(model: ValueModel, place: Place): JsonSchema;
  /** The schema of an element, which takes null only if its type says so. */
  element(model: ValueModel, place: Place): JsonSchema;
}

/** What a client would send to get a bound value, or `undefined` if that is unknown. */
export type ToJson = (value: unknown, model: ValueModel) => unknown;

export interface TypeSchemas<Type> {
  /** The schema of what is sent, without null and without the value's own rules. */
  schema(type: Type, place: Place, inner: InnerSchemas): JsonSchema;
  /** The JSON form of a default that is not null. Without this, a schema shows no default for the kind. */
  defaultJson?(type: Type, value: unknown, inner: ToJson): unknown;
  /** The type whose `schema` describes the bound value, if that differs from what is sent. */
  boundType?(type: Type, inner: (model: ValueModel) => ValueModel): ValueType;
}

/** Converts each entry of a list or object. The result is `undefined` if that of any entry is. */
export function entriesToJson(container: object, toJson: (value: unknown, index: number) => unknown): unknown {
  const entries = Object.entries(container).map(([key, value], index) => [key, toJson(value, index)] as const);
  if (entries.some(([, json]) => json === undefined)) return undefined;
  return Array.isArray(container) ? entries.map(([, json]) => json) : Object.fromEntries(entries);
}
