// The generated check, for each kind of type.
import type { Kind, TypeByKind, ValueType } from '../declaration/model/value-model.js';
import type { Code } from '../engine/code/code.js';
import { anyEmitter } from './any/emit.js';
import { dtoEmitter, instanceEmitter } from './dto/emit.js';
import { eitherEmitter } from './either/emit.js';
import { fileEmitter } from './file/emit.js';
import type { TypeEmitter } from './kit/type-emitter.js';
import { listEmitter } from './list/emit.js';
import { recordEmitter } from './record/emit.js';
import { resultEmitter } from './result/emit.js';
import { scalarEmitter } from './scalar/emit.js';
import { tupleEmitter } from './tuple/emit.js';
import { unionEmitter } from './union/emit.js';

const EMITTERS: { readonly [K in Kind]: TypeEmitter<TypeByKind[K]> } = {
  string: scalarEmitter,
  number: scalarEmitter,
  boolean: scalarEmitter,
  bigint: scalarEmitter,
  date: scalarEmitter,
  any: anyEmitter,
  file: fileEmitter,
  instance: instanceEmitter,
  dto: dtoEmitter,
  union: unionEmitter,
  list: listEmitter,
  record: recordEmitter,
  tuple: tupleEmitter,
  either: eitherEmitter,
  result: resultEmitter,
};

export function emitterFor({ kind }: ValueType): TypeEmitter<ValueType> {
  return EMITTERS[kind];
}

/** An expression that is true for a value that does not have this type as it stands, or `undefined` if none could be. */
export function mismatch(type: ValueType, value: string, scope: { readonly code: Code }): string | undefined {
  return emitterFor(type).mismatch?.(type, value, scope);
}
