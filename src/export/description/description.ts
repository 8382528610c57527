// The shape of what `describeDto` returns. All of it survives `JSON.stringify`.
import type { RuleDescription, ValueDescription } from '../../types/descriptions.js';

/** A decorated member of a class. */
export interface FieldDescription extends ValueDescription {
  /** The property's name. */
  readonly name: string;
  readonly wireName: string;
  readonly label?: string;
  /** Whether the member is read from the input, unlike a getter, a method or a field with `@Unbound`. */
  readonly bound: boolean;
  /** The names of the groups in the field's `@OnlyInGroups`, if it has one. */
  readonly onlyInGroups?: readonly string[];
  /** Whether leaving the field out fails, with no group active and whatever the other fields hold. */
  readonly required: boolean;
  /** What a client sends, if `@Convert` makes the field's value from it. */
  readonly from?: ValueDescription;
}

/** A class, with all that it inherits. Fields and rules are in the order of the source. */
export interface ClassDescription {
  readonly name: string;
  readonly fields: readonly FieldDescription[];
  /** The class's `@UnknownProperties`. */
  readonly unknownProperties?: 'strip' | 'reject' | 'keep';
  /** The rules on the class itself. */
  readonly rules: readonly RuleDescription[];
}

/** A class, and those that it reaches. */
export interface DtoDescription extends ClassDescription {
  /**
   * Each class that a type refers to, once. The described class is included if it contains itself. A class that a deep
   * `PartialType` reaches is included in its partial form, under a key such as `PartialAddressDto`.
   */
  readonly classes: Readonly<Record<string, ClassDescription>>;
}
