import { variantsOf } from '../../declaration/model/kinds.js';
import type { UnionType } from '../../declaration/model/value-model.js';

/** A union's tag has the wire name that its variants give it, if they declare it. */
export function tagOnWire(type: UnionType): string {
  return variantsOf(type).flatMap((variant) => type.tagField(variant) ?? [])[0]?.wireName ?? type.tag;
}
