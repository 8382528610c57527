import { isKeyed } from '../../binding/shapes.js';
import type { TypeByKind } from '../../declaration/model/value-model.js';
import { entriesToJson, type TypeSchemas } from '../kit/type-schemas.js';
import { isJsonPrimitive } from '../scalar/schema.js';

function plainJson(value: unknown): unknown {
  if (Array.isArray(value) || isKeyed(value)) return entriesToJson(value, plainJson);
  return value === null || isJsonPrimitive(value) ? value : undefined;
}

export const anySchemas: TypeSchemas<TypeByKind['any']> = {
  schema: () => ({}),
  defaultJson: (_type, value) => plainJson(value),
};
