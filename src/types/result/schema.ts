import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { ResultType } from '../../declaration/model/value-model.js';
import type { TypeSchemas } from '../kit/type-schemas.js';

function objectWith(properties: JsonSchema): JsonSchema {
  return { type: 'object', properties, required: Object.keys(properties) };
}

/** A `BindingResult` as JSON, which lacks `input`. */
function bindingResultSchema(value: JsonSchema): JsonSchema {
  const text = { type: 'string' };
  const violation = objectWith({ path: text, code: text, message: text });
  return {
    anyOf: [
      objectWith({ valid: { const: true }, value, violations: { type: 'array', maxItems: 0 } }),
      objectWith({ valid: { const: false }, violations: { type: 'array', items: violation } }),
    ],
  };
}

/** The input's schema shows what a client should send, though binding takes anything here. */
export const resultSchemas: TypeSchemas<ResultType> = {
  schema: ({ inner: model }, place, inner) =>
    place.writer.isOutput ? bindingResultSchema(inner.element(model, place)) : inner.value(model, place),
  boundType: (type, inner) => ({ ...type, inner: inner(type.inner) }),
};
