import type { UnionType } from '../model/value-model.js';
import { variantsOf } from '../model/walk.js';
import { modelOf } from './read-class.js';

/** A union's tag has the name on the wire that its variants give it, if they declare it. */
export function tagOnWire(type: UnionType): string {
  const { tag } = type;
  const declared = variantsOf(type).flatMap((variant) => modelOf(variant).fields.filter(({ key }) => key === tag));
  return declared[0]?.wireName ?? tag;
}
