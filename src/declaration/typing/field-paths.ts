// The paths in the option `only`, and the value that they select. Only the compiler runs this.
import type { Known } from './decorator-types.js';

type IsLeaf<Value> = Value extends Iterable<unknown> | Date | Function
  ? true
  : string extends keyof Value
    ? true
    : false;

type ObjectIn<Value> = true extends IsLeaf<NonNullable<Value>> ? never : Extract<NonNullable<Value>, object>;

/** `Path` if the class has it. Otherwise the paths that it could have meant, which the compiler then lists. */
export type FieldPathIn<Owner, Path extends string> = string extends Path
  ? string
  : Path extends keyof Owner
    ? Path
    : Path extends `${infer Head extends keyof Owner & string}.${infer Rest}`
      ? [ObjectIn<Owner[Head]>] extends [never]
        ? Head
        : `${Head}.${FieldPathIn<ObjectIn<Owner[Head]>, Rest>}`
      : keyof Owner & string;

/** What follows `Head` in each path. A path that is known only at run time may lead into any nested object. */
type RestOf<Path, Head, Value> = string extends Path
  ? [ObjectIn<Value>] extends [never]
    ? never
    : string
  : Path extends `${Head & string}.${infer Rest}`
    ? Rest
    : never;

/** Every field is optional, and so is each field of an object that a path goes through. */
export type Selected<Owner, Path> = {
  [Key in keyof Owner]?: [RestOf<Path, Key, Owner[Key]>] extends [never]
    ? Owner[Key]
    : Selected<NonNullable<Owner[Key]>, RestOf<Path, Key, Owner[Key]>> | Extract<Owner[Key], null>;
};

/** The option `only`, for a value of this type. `keyof` is for a type such as `this`, which leaves `FieldPathIn` undecided. */
export interface OnlyOption<Value, Path extends string> {
  /** Property paths, such as `'address.city'`. Only these fields are bound and judged, as for one step of a wizard. */
  only?: readonly (FieldPathIn<Value, Path> | (keyof Value & string))[];
}

/** The value that is bound, with or without the option `only`. A caller's return type must not supply the paths. */
export type WithOnly<Value, Path> = [Known<Path>] extends [never]
  ? Value
  : unknown extends Value
    ? Value
    : Selected<Value, Known<Path>>;
