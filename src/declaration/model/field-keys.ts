// Which keys of an input belong to which field. Code that matches an incoming key asks here, and does not compare it
// with `wireName`, which is the name for replies, schemas and the paths of violations.
import type { ClassModel } from './class-model.js';
import { variantsOf } from './kinds.js';
import { type FieldModel, isBound, type UnionType } from './value-model.js';

/** The keys under which a client can send this field. */
export function keysOf(field: FieldModel): readonly string[] {
  return [field.wireName];
}

/** The field that this key of an input is bound to. A getter or an `@Unbound` field takes no key. */
export function fieldForKey({ fields }: ClassModel, key: string): FieldModel | undefined {
  return fields.find((field) => isBound(field) && keysOf(field).includes(key));
}

/** A union's tag has the wire name that its variants give it, if they declare it. */
export function tagOnWire(type: UnionType): string {
  return variantsOf(type).flatMap((variant) => type.tagField(variant) ?? [])[0]?.wireName ?? type.tag;
}
