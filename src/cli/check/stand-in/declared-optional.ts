// The mark of a field that its source calls optional by other means than its type.
import type { Class } from '../../../declaration/class.js';
import { withAncestors } from './ancestors.js';

const OPTIONAL = Symbol('optional');

export function markOptional(prototype: object, key: string): void {
  Reflect.defineMetadata(OPTIONAL, true, prototype, key);
}

export function isDeclaredOptional(target: Class, key: string): boolean {
  return withAncestors(target).some((each) => Reflect.hasOwnMetadata(OPTIONAL, each.prototype as object, key));
}
