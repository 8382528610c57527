import type { ListType } from '../../declaration/model/value-model.js';
import { entriesToJson, type TypeSchemas } from '../kit/type-schemas.js';

export const listSchemas: TypeSchemas<ListType> = {
  schema: ({ element }, place, inner) => ({ type: 'array', items: inner.element(element, place) }),
  defaultJson: ({ element }, value, inner) =>
    Array.isArray(value) ? entriesToJson(value, (each) => inner(each, element)) : undefined,
  boundType: (type, inner) => ({ ...type, element: inner(type.element) }),
};
