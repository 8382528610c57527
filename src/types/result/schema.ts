import type { ResultType } from '../../declaration/model/value-model.js';
import type { TypeSchemas } from '../kit/type-schemas.js';

/** A schema shows what a client should send, though binding takes anything here. */
export const resultSchemas: TypeSchemas<ResultType> = {
  schema: ({ inner: model }, place, inner) => inner.value(model, place),
  boundType: () => ({ kind: 'any' }),
};
