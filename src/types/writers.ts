// How a reply is written, for each kind of type.
import type { Kind, TypeByKind, ValueType } from '../declaration/model/value-model.js';
import { writeDto } from './dto/write.js';
import { writeEither } from './either/write.js';
import type { TypeWriter, WriteContext } from './kit/type-writer.js';
import { writeList } from './list/write.js';
import { writeRecord } from './record/write.js';
import { writeBigInt, writeDate } from './scalar/write.js';
import { writeTuple } from './tuple/write.js';
import { writeUnion } from './union/write.js';

const unchanged: TypeWriter<unknown> = (_type, value) => value;

const WRITERS: { readonly [K in Kind]: TypeWriter<TypeByKind[K]> } = {
  string: unchanged,
  number: unchanged,
  boolean: unchanged,
  bigint: writeBigInt,
  date: writeDate,
  any: unchanged,
  // `@Returns` refuses these three at start-up.
  result: unchanged,
  file: unchanged,
  instance: unchanged,
  dto: writeDto,
  union: writeUnion,
  list: writeList,
  record: writeRecord,
  tuple: writeTuple,
  either: writeEither,
};

export function writeType(type: ValueType, value: string, context: WriteContext): string {
  return (WRITERS[type.kind] as TypeWriter<ValueType>)(type, value, context);
}
