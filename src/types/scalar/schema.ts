import { INSTANT_OUTLINE } from '../../binding/iso-patterns.js';
import { BIGINT_TEXT } from '../../binding/json-scalars.js';
import { isDate } from '../../binding/shapes.js';
import type { ScalarType } from '../../declaration/model/value-model.js';
import type { TypeSchemas } from '../kit/type-schemas.js';

const DATE_PATTERN = `^${INSTANT_OUTLINE}$`;

export function isJsonPrimitive(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** For a string, number or boolean, which JSON has under the same name. */
export const primitiveSchemas: TypeSchemas<ScalarType> = {
  schema: ({ kind }) => ({ type: kind }),
  defaultJson: ({ kind }, value) => (isJsonPrimitive(value) && kind === typeof value ? value : undefined),
};

export const bigintSchemas: TypeSchemas<ScalarType> = {
  schema: (_type, { writer }) => ({
    type: writer.describe ? 'string' : ['string', 'integer'],
    pattern: BIGINT_TEXT.source,
  }),
  defaultJson: (_type, value) => (typeof value === 'bigint' ? String(value) : undefined),
};

export const dateSchemas: TypeSchemas<ScalarType> = {
  schema: (_type, { writer }) => ({
    type: 'string',
    ...(writer.describe ? { format: 'date-time' } : { pattern: DATE_PATTERN }),
  }),
  defaultJson: (_type, value) => (isDate(value) ? value.toISOString() : undefined),
};
