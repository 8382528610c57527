import type { RecordType } from '../../declaration/model/value-model.js';
import type { TypeWriter } from '../kit/type-writer.js';
import { elementWriter } from '../list/write.js';
import { mapValues } from './reply-entries.js';

export const writeRecord: TypeWriter<RecordType> = ({ element }, value, context) => {
  const write = elementWriter(element, context);
  return write ? `${context.code.ref(mapValues)}(${value}, ${write})` : value;
};
