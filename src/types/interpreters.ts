// The interpreted check and writer, for each kind of type. They are two tables, so that a bundle can drop the writers.
import type { Kind, TypeByKind, ValueType } from '../declaration/model/value-model.js';
import { anyInterpreter } from './any/interpret.js';
import { dtoInterpreter, dtoWriter, instanceInterpreter } from './dto/interpret.js';
import { eitherInterpreter, eitherWriter } from './either/interpret.js';
import { fileInterpreter } from './file/interpret.js';
import type { InnerWriters, TypeInterpreter, TypeTest, WriterInterpreter } from './kit/type-interpreter.js';
import type { WriteFunction } from './kit/type-writer.js';
import { listInterpreter, listWriter } from './list/interpret.js';
import { recordInterpreter, recordWriter } from './record/interpret.js';
import { resultInterpreter } from './result/interpret.js';
import { bigintWriter, dateWriter, scalarInterpreter } from './scalar/interpret.js';
import { tupleInterpreter, tupleWriter } from './tuple/interpret.js';
import { unionInterpreter, unionWriter } from './union/interpret.js';

const INTERPRETERS: { readonly [K in Kind]: TypeInterpreter<TypeByKind[K]> } = {
  string: scalarInterpreter,
  number: scalarInterpreter,
  boolean: scalarInterpreter,
  bigint: scalarInterpreter,
  date: scalarInterpreter,
  any: anyInterpreter,
  file: fileInterpreter,
  instance: instanceInterpreter,
  dto: dtoInterpreter,
  union: unionInterpreter,
  list: listInterpreter,
  record: recordInterpreter,
  tuple: tupleInterpreter,
  either: eitherInterpreter,
  result: resultInterpreter,
};

/** Null for a kind that is sent as it is. */
const WRITERS: { readonly [K in Kind]: WriterInterpreter<TypeByKind[K]> | null } = {
  string: null,
  number: null,
  boolean: null,
  bigint: bigintWriter,
  date: dateWriter,
  any: null,
  // `@Returns` refuses these three at start-up.
  result: null,
  file: null,
  instance: null,
  dto: dtoWriter,
  union: unionWriter,
  list: listWriter,
  record: recordWriter,
  tuple: tupleWriter,
  either: eitherWriter,
};

export function interpreterFor({ kind }: ValueType): TypeInterpreter<ValueType> {
  return INTERPRETERS[kind];
}

/** `undefined` for a type that any value could have. */
export function testFor(type: ValueType): TypeTest | undefined {
  return interpreterFor(type).test?.(type);
}

export function writerFor(type: ValueType, inner: InnerWriters): WriteFunction | undefined {
  return (WRITERS[type.kind] as WriterInterpreter<ValueType> | null)?.(type, inner);
}
