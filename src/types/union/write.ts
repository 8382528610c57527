import { variantsOf } from '../../declaration/model/kinds.js';
import type { UnionType } from '../../declaration/model/value-model.js';
import type { TypeWriter } from '../kit/type-writer.js';

/** The check has made the copy an instance of the variant that its tag named. */
export const writeUnion: TypeWriter<UnionType> = (type, value, context) => {
  const writers = new Map(variantsOf(type).map((variant) => [variant.prototype, context.classWriter(variant, type)]));
  return `${context.code.ref(writers, 'variants')}.get(Object.getPrototypeOf(${value})).call(${value}, state)`;
};
