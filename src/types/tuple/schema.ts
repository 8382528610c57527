import type { TupleType, ValueModel } from '../../declaration/model/value-model.js';
import { entriesToJson, type TypeSchemas } from '../kit/type-schemas.js';

export const tupleSchemas: TypeSchemas<TupleType> = {
  schema({ elements }, place, inner) {
    const prefixItems = elements.map((element) => inner.element(element, place));
    const { length } = prefixItems;
    return { type: 'array', ...(length > 0 && { prefixItems }), minItems: length, maxItems: length };
  },
  defaultJson: ({ elements }, value, inner) =>
    Array.isArray(value) && value.length === elements.length
      ? entriesToJson(value, (each, index) => inner(each, elements[index] as ValueModel))
      : undefined,
  boundType: (type, inner) => ({ ...type, elements: type.elements.map(inner) }),
};
