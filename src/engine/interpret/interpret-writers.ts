import type { Keyed } from '../../binding/shapes.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { asSent } from '../../declaration/model/walk.js';
import { testFor, writerFor } from '../../types/interpreters.js';
import type { InnerWriters } from '../../types/kit/type-interpreter.js';
import type { WriteFunction, WriteScope } from '../../types/kit/type-writer.js';
import { isMissing } from '../closures/check.js';
import type { WriterPlan } from '../replies/kit/writer-linker.js';

/** For a value that may be null or absent. */
export function interpretWriter(model: ValueModel, scope: WriteScope): WriteFunction {
  const inner: InnerWriters = {
    ...scope,
    nullable: (each) => interpretWriter(each, scope),
    present(each) {
      const reader = scope.readerOf(each);
      if (!reader) return writerFor(each.type, inner);
      return reader.isLiteral ? undefined : (value, state) => reader.write(value, state);
    },
    testFor,
  };
  const write = inner.present(model);
  return (value, state) => (!write || isMissing(value) ? value : write(value, state));
}

export function interpretClassWriter({ tag, fields, scope }: WriterPlan): WriteFunction {
  const writers = fields.map((field) => {
    const { key, wireName, from } = field;
    return { key, wireName, from, write: interpretWriter(asSent(field), scope) };
  });
  return (given, state) => {
    const [copy, out] = [given as Keyed, {} as Keyed];
    if (tag) out[tag.wireName] = copy[tag.key];
    for (const { key, wireName, from, write } of writers) {
      const value = from && !isMissing(copy[key]) ? state.sentFor(copy, wireName) : copy[key];
      if (value !== undefined) out[wireName] = write(value, state);
    }
    return out;
  };
}
