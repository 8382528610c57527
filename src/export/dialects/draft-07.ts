// Translates JSON Schema 2020-12 to draft 7.
import { isKeyed } from '../../binding/shapes.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { omit, withoutSiblings } from './keywords.js';

const HAS_ONE = new Set(['not', 'if', 'then', 'else', 'items', 'contains', 'additionalProperties', 'propertyNames']);
const HAS_LIST = new Set(['allOf', 'anyOf', 'oneOf', 'prefixItems']);
const HAS_MAP = new Set(['properties', 'patternProperties', 'dependentSchemas']);
/** Draft 7 would ignore these keywords, and under `not` or `oneOf` the schema would then refuse what is valid. */
const UNSUPPORTED = new Set(['unevaluatedItems', 'unevaluatedProperties', 'minContains', 'maxContains']);

function translate(schema: unknown): unknown {
  return isKeyed(schema) ? toDraft07(schema) : schema;
}

function translateInside(key: string, value: unknown): unknown {
  if (UNSUPPORTED.has(key)) throw new Error(`Draft 7 of JSON Schema has no ${key}. Ask for 'draft-2020-12'.`);
  if (HAS_LIST.has(key)) return (value as unknown[]).map(translate);
  if (!HAS_MAP.has(key)) return HAS_ONE.has(key) ? translate(value) : value;
  return Object.fromEntries(Object.entries(value as object).map(([name, each]) => [name, translate(each)]));
}

export function toDraft07(given: JsonSchema): JsonSchema {
  const schema = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, translateInside(key, value)]));
  const { prefixItems, items, dependentRequired, dependentSchemas, allOf = [] } = schema;
  // Both keywords become `dependencies`, and may name the same property.
  const dependent = [dependentRequired, dependentSchemas].filter(Boolean).map((dependencies) => ({ dependencies }));
  return withoutSiblings({
    ...omit(schema, ['prefixItems', 'dependentRequired', 'dependentSchemas']),
    ...(prefixItems !== undefined && { items: prefixItems, ...(items !== undefined && { additionalItems: items }) }),
    ...(dependent.length > 0 && { allOf: [...(allOf as unknown[]), ...dependent] }),
  });
}
