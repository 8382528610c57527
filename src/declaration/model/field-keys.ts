// Which keys of an input belong to which field. Code that matches an incoming key asks here, and does not compare it
// with `wireName`, which is the name for replies and schemas.
import type { Class } from '../class.js';
import type { ClassModel } from './class-model.js';
import type { ClassConventions } from './conventions.js';
import { variantsOf } from './kinds.js';
import { type FieldKeys, type FieldModel, isBound, type UnionType } from './value-model.js';

/** Folds ASCII letters only, so that no other letter can stand in for one, as the Kelvin sign would for `k`. */
export function foldCase(key: string): string {
  return /^[ -~]*$/.test(key) ? key.toLowerCase() : key.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** The declared names under which a client can send this field. */
export function keysOf({ wireName, aliases }: FieldKeys): readonly string[] {
  return [wireName, ...aliases];
}

/** Whether a client can send the field under another key than its main name. */
export function hasOtherSpellings({ aliases, ignoresKeyCase }: FieldKeys): boolean {
  return ignoresKeyCase || aliases.length > 0;
}

export function takesKey(field: FieldKeys, key: string): boolean {
  return keysOf(field).some(
    (name) => name === key || (field.ignoresKeyCase && name.length === key.length && foldCase(name) === foldCase(key)),
  );
}

/** The field that this key of an input is bound to. A getter or an `@Unbound` field takes no key. */
export function fieldForKey({ fields }: ClassModel, key: string): FieldModel | undefined {
  return fields.find((field) => isBound(field) && takesKey(field, key));
}

/** The keys of a property that has no decorator to name them. */
export function conventionalKeys({ naming, ignoreKeyCase }: ClassConventions, property: string): FieldKeys {
  return { wireName: naming?.(property) ?? property, aliases: [], ignoresKeyCase: ignoreKeyCase };
}

/** The keys of a property of this class, such as a union's tag, which the class need not declare. */
export function keysOfProperty({ fields, conventions }: ClassModel, property: string): FieldKeys {
  return fields.find(({ key }) => key === property) ?? conventionalKeys(conventions, property);
}

/** The main name of a union's tag, on which its variants must agree. */
export function tagOnWire(type: UnionType): string {
  return type.tagOf(variantsOf(type)[0] as Class).keys.wireName;
}
