// Taking a schema's keywords apart.
import type { JsonSchema } from '../../declaration/model/rule-body.js';

export const COMBINATORS = ['allOf', 'anyOf', 'oneOf'];
export const ANNOTATIONS = ['title', 'description', 'default', 'example', 'deprecated', 'readOnly', 'writeOnly'];

/** Moves a `$ref` that has other keywords next to it into `allOf`, since older dialects ignore those. */
export function withoutSiblings(schema: JsonSchema): JsonSchema {
  const { $ref, ...others } = schema;
  if ($ref === undefined || Object.values(others).every((value) => value === undefined)) return schema;
  return { allOf: [{ $ref }, ...((others.allOf as unknown[] | undefined) ?? [])], ...omit(others, ['allOf']) };
}

export function omit(schema: JsonSchema, keys: readonly string[]): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([key]) => !keys.includes(key)));
}

export function pick(schema: JsonSchema, keys: readonly string[]): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([key, value]) => keys.includes(key) && value !== undefined));
}
