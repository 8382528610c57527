// The type of a deep `PartialType`. Only the compiler runs this.

/** The compiler cannot see which fields are converted, so a value object is known by having a form as text or as JSON. */
type IsWhole<Value> = Value extends Iterable<unknown> | Function
  ? true
  : string extends keyof Value
    ? true
    : [keyof Value & ('toJSON' | 'toString' | typeof Symbol.toStringTag)] extends [never]
      ? false
      : true;

type IsUnion<Value, All = Value> = Value extends unknown ? ([All] extends [Value] ? false : true) : never;

type Nested<Value, Given = NonNullable<Value>> = unknown extends Value
  ? Value
  : [Given] extends [object]
    ? true extends IsWhole<Given> | IsUnion<Given>
      ? Value
      : DeepPartial<Given> | Extract<Value, null | undefined>
    : Value;

/** Every field is optional, and so are those of nested objects. Lists, records, unions and value objects stay whole. */
export type DeepPartial<Instance> = { [Key in keyof Instance]?: Nested<Instance[Key]> };
