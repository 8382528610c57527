import { isKeyed } from '../../binding/shapes.js';
import { isUpload } from '../../types/file/upload.js';

function valuesIn(value: unknown): unknown[] {
  if (isUpload(value)) return [value.raw];
  if (value instanceof Map || value instanceof Set) return [...value.values()];
  return isKeyed(value) || Array.isArray(value) ? Object.values(value) : [];
}

/** A handler's arguments and all that is inside them, with the parser's object for each `Upload`. It does not look inside `ends`. */
export function valuesReachedFrom(args: readonly unknown[], ends: readonly unknown[]): Set<unknown> {
  const reached = new Set(args);
  for (const value of reached) if (!ends.includes(value)) for (const inner of valuesIn(value)) reached.add(inner);
  return reached;
}
