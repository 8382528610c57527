import type { TupleType } from '../../declaration/model/value-model.js';
import type { TypeWriter } from '../kit/type-writer.js';

export const writeTuple: TypeWriter<TupleType> = ({ elements }, value, context) =>
  `[${elements.map((element, index) => context.nullable(element, `${value}[${index}]`)).join(', ')}]`;
