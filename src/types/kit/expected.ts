import { containerOf, kindOf } from '../../declaration/model/kinds.js';
import type { ValueType } from '../../declaration/model/value-model.js';

/** The type's name in the `expected` parameter of a `Type` violation. */
export function expectedOf(type: ValueType): string {
  const kind = containerOf(type) ?? kindOf(type);
  return kind === 'any' ? 'object' : kind;
}
