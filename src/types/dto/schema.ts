import type { ClassInstanceType, DtoType } from '../../declaration/model/value-model.js';
import type { TypeSchemas } from '../kit/type-schemas.js';

export const dtoSchemas: TypeSchemas<DtoType> = {
  schema: (type, { writer, groups }) => writer.refer(type, groups.nested(type.groups)),
};

/** A `@Convert` without `from` may make its instance of any input. */
export const instanceSchemas: TypeSchemas<ClassInstanceType> = { schema: () => ({}) };
