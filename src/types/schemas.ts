// The JSON Schema of each kind of type.
import type { Kind, TypeByKind, ValueType } from '../declaration/model/value-model.js';
import { anySchemas } from './any/schema.js';
import { dtoSchemas, instanceSchemas } from './dto/schema.js';
import { eitherSchemas } from './either/schema.js';
import { fileSchemas } from './file/schema.js';
import type { TypeSchemas } from './kit/type-schemas.js';
import { listSchemas } from './list/schema.js';
import { recordSchemas } from './record/schema.js';
import { resultSchemas } from './result/schema.js';
import { bigintSchemas, dateSchemas, primitiveSchemas } from './scalar/schema.js';
import { tupleSchemas } from './tuple/schema.js';
import { unionSchemas } from './union/schema.js';

const SCHEMAS: { readonly [K in Kind]: TypeSchemas<TypeByKind[K]> } = {
  string: primitiveSchemas,
  number: primitiveSchemas,
  boolean: primitiveSchemas,
  bigint: bigintSchemas,
  date: dateSchemas,
  any: anySchemas,
  file: fileSchemas,
  instance: instanceSchemas,
  dto: dtoSchemas,
  union: unionSchemas,
  list: listSchemas,
  record: recordSchemas,
  tuple: tupleSchemas,
  either: eitherSchemas,
  result: resultSchemas,
};

export function schemasFor({ kind }: ValueType): TypeSchemas<ValueType> {
  return SCHEMAS[kind];
}
