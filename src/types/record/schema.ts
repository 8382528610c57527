import { isKeyed } from '../../binding/shapes.js';
import type { RecordType } from '../../declaration/model/value-model.js';
import { isEmpty } from '../../export/kit/conjoin.js';
import { readerOf } from '../../export/kit/spelling.js';
import { entriesToJson, type TypeSchemas } from '../kit/type-schemas.js';

export const recordSchemas: TypeSchemas<RecordType> = {
  schema({ element, key }, place, inner) {
    const values = inner.element(element, place);
    // A key stays as it was sent, so only a rule that runs while it is bound sees what a look-up made of it.
    const { rule } = readerOf(key, place);
    const names = inner.value(rule && !rule.reader?.isLiteral ? { ...key, rules: [rule] } : key, place);
    return {
      type: 'object',
      ...(Object.keys(names).join() !== 'type' && { propertyNames: names }),
      ...(!isEmpty(values) && { additionalProperties: values }),
    };
  },
  defaultJson: ({ element }, value, inner) =>
    isKeyed(value) ? entriesToJson(value, (each) => inner(each, element)) : undefined,
  boundType: (type, inner) => ({ ...type, element: inner(type.element) }),
};
