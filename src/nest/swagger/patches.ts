// What `@PatchOf` changes in a document.
import type { ClassModel } from '../../declaration/model/class-model.js';
import { partialDtoIn, withoutResult } from '../../declaration/model/walk.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import type { SwaggerOptions } from './swagger-internals.js';

export const NO_STORED_ROW: SwaggerOptions = { description: 'The resource to update was not found.' };

export function isPatch({ loader }: BoundParameter): boolean {
  return loader !== undefined;
}

/** The classes that one of these parameters lays over a stored row: its own, and those that a deep partial reaches. */
export function patchModels(parameters: readonly BoundParameter[]): Set<ClassModel> {
  const types = parameters.filter(isPatch).map(({ input }) => withoutResult(input).type);
  const models = new Set(types.flatMap((type) => (type.kind === 'dto' ? nestedModel(type) : [])));
  for (const { fields } of models) {
    for (const nested of fields.flatMap((field) => partialDtoIn(field) ?? [])) models.add(nestedModel(nested));
  }
  return models;
}
