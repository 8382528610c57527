// The shape of what `describeDto` gives. All of it survives `JSON.stringify`.

/** One use of a constraint. */
export interface RuleDescription {
  /** The decorator's name. */
  readonly name: string;
  /** The code of its violations. */
  readonly code: string;
  /** The `params` of its violations, as far as they are plain data. */
  readonly params: Readonly<Record<string, unknown>>;
  /** The names of its groups: `['Default']` if it names none. */
  readonly groups: readonly string[];
  /** Its `payload`, as far as that is plain data. */
  readonly payload?: unknown;
  /** It has an `applyIf`. */
  readonly conditional: boolean;
  /** For a rule across fields, the properties that it reads, as dotted paths. */
  readonly fields?: readonly string[];
}

/** A type. A class is given by its key in `classes`, and `groups` are those that `@Valid` switches on inside. */
export type TypeDescription =
  | { readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'any' | 'instance' }
  | { readonly kind: 'file' }
  | { readonly kind: 'list'; readonly element: ValueDescription }
  | { readonly kind: 'record'; readonly key: ValueDescription; readonly element: ValueDescription }
  | { readonly kind: 'tuple'; readonly elements: readonly ValueDescription[] }
  | {
      readonly kind: 'either';
      readonly branches: readonly ValueDescription[];
      readonly literals: readonly (string | number | boolean | null)[];
    }
  | { readonly kind: 'dto'; readonly class: string; readonly groups: readonly string[] }
  | {
      readonly kind: 'union';
      readonly tag: string;
      readonly tagOn: 'value' | 'owner';
      readonly variants: Readonly<Record<string, string>>;
      readonly otherwise?: string;
      readonly groups: readonly string[];
    };

/** A field's value, or an element or key inside it. */
export interface ValueDescription {
  readonly type: TypeDescription;
  readonly rules: readonly RuleDescription[];
}

/** A decorated member of a class. */
export interface FieldDescription extends ValueDescription {
  /** The property's name. */
  readonly name: string;
  readonly wireName: string;
  readonly label?: string;
  /** It is read from the input, unlike a getter, a method or a field with `@Unbound`. */
  readonly bound: boolean;
  /** Leaving it out fails, with no group switched on and whatever the other fields hold. */
  readonly required: boolean;
  /** What a client sends, if `@Convert` makes the field's value of it. */
  readonly from?: ValueDescription;
}

/** A class, with all that it inherits. Fields and rules are in the order of the source. */
export interface ClassDescription {
  readonly name: string;
  readonly fields: readonly FieldDescription[];
  /** Its `@UnknownProperties`. */
  readonly unknownProperties?: 'strip' | 'reject' | 'keep';
  /** The rules on the class itself. */
  readonly rules: readonly RuleDescription[];
}

/** A class, and those that it reaches. */
export interface DtoDescription extends ClassDescription {
  /**
   * Each class that a type refers to, once. The described one is here too if it contains itself. One that a deep
   * `PartialType` reaches is here as it is then, under a key such as `PartialAddressDto`.
   */
  readonly classes: Readonly<Record<string, ClassDescription>>;
}
