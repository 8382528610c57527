// The mark of a field that its source calls optional by other means than its type.
import { type Class, lineageOf } from '../../../declaration/class.js';
import { ownRecord } from '../../../declaration/record/recorded.js';

const OPTIONAL = Symbol('optional');

/** The class, its parents, and the sources of the mapped types among them. */
export function withAncestors(target: Class): Class[] {
  return lineageOf(target).flatMap((each) => [each, ...(ownRecord(each)?.sources ?? []).flatMap(withAncestors)]);
}

export function markOptional(prototype: object, key: string): void {
  Reflect.defineMetadata(OPTIONAL, true, prototype, key);
}

export function isDeclaredOptional(target: Class, key: string): boolean {
  return withAncestors(target).some((each) => Reflect.hasOwnMetadata(OPTIONAL, each.prototype as object, key));
}
