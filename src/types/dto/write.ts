import type { DtoType } from '../../declaration/model/value-model.js';
import type { TypeWriter } from '../kit/type-writer.js';

export const writeDto: TypeWriter<DtoType> = (type, value, context) =>
  `${context.code.ref(context.classWriter(type.target, type), 'write')}.call(${value}, state)`;
