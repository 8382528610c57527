import { isKeyed } from '../../binding/shapes.js';
import { boundFields, modelOf } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import { isUpload } from '../../types/file/upload.js';

/** A DTO's field may be an accessor, which is not among the object's own values. */
function valuesIn(value: unknown): unknown[] {
  if (isUpload(value)) return [value.raw];
  if (value instanceof Map || value instanceof Set) return [...value.values()];
  if (!isKeyed(value) && !Array.isArray(value)) return [];
  const fields = isDto(value.constructor) ? boundFields(modelOf(value.constructor)) : [];
  return [...Object.values(value), ...fields.map(({ key }): unknown => Reflect.get(value, key))];
}

/** A handler's arguments and all that is inside them, with the parser's object for each `Upload`. It does not look inside `ends`. */
export function valuesReachedFrom(args: readonly unknown[], ends: readonly unknown[]): Set<unknown> {
  const reached = new Set(args);
  for (const value of reached) if (!ends.includes(value)) for (const inner of valuesIn(value)) reached.add(inner);
  return reached;
}
