import type { TypeByKind } from '../../declaration/model/value-model.js';
import type { TypeSchemas } from '../kit/type-schemas.js';

export const fileSchemas: TypeSchemas<TypeByKind['file']> = {
  schema: (_type, { writer }) => ({
    type: 'string',
    ...(writer.describe ? { format: 'binary' } : { contentMediaType: 'application/octet-stream' }),
  }),
};
