import type { ListType, ValueModel } from '../../declaration/model/value-model.js';
import type { TypeWriter, WriteContext } from '../kit/type-writer.js';

/** An arrow function that writes one element, or `undefined` if elements are sent as they are. */
export function elementWriter(model: ValueModel, context: WriteContext): string | undefined {
  const element = context.code.name('element');
  const written = context.nullable(model, element);
  return written === element ? undefined : `(${element}) => ${written}`;
}

export const writeList: TypeWriter<ListType> = ({ element }, value, context) => {
  const write = elementWriter(element, context);
  return write ? `${value}.map(${write})` : value;
};
