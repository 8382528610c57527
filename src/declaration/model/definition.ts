// How a constraint describes itself to the rest of the library. The engine and the exporters see nothing else of it.
// Another copy of the package may have recorded it, so these names and those of the bodies' hooks never change.
import type { Class } from '../class.js';
import type { ObjectRuleBody } from './object-rule-body.js';
import type { AcceptedKind, RuleBody, TimeFormat, ValueKind, Wording } from './rule-body.js';
import type { FieldPath, ValueType } from './value-model.js';

/** A constraint as it was written on a class, a member or a parameter. */
export interface DeclaredConstraint {
  readonly kind: 'constraint';
  readonly definition: Definition;
  readonly args: readonly unknown[];
  /** The options as the user passed them: checked only when the class is read, where the class and field are known. */
  readonly options: unknown;
  /** It came through `PartialType`. */
  readonly partial?: boolean;
  /** The class on which it was written, set when a class's inherited record is collected. */
  readonly declaredIn?: Class;
}

export interface ValueTarget {
  readonly type: ValueType;
  /** Prepares a part of a composed rule, for this value or for its elements or keys. */
  prepare(part: DeclaredConstraint, on?: 'elements' | 'keys'): RuleBody;
  /** The target for the elements or keys of this list or record. */
  inside(on: 'elements' | 'keys'): ValueTarget;
}

export interface ObjectTarget {
  /** Finds a field by its name or dotted path in the source, or throws a `DeclarationError`. */
  field(path: unknown): FieldPath;
  /** The field that carries the decorator, if it is not on the class. */
  readonly decorated: FieldPath | undefined;
  /** The fields that carry the constraint of this name. */
  fieldsWith(name: string): FieldPath[];
  /**
   * The rule came through `PartialType`. It is skipped when none of its fields was sent,
   * and should ask for "at least one" only when none of them is `undefined`.
   */
  readonly partial: boolean;
}

/** The constraints inside a composed one. */
export interface Parts {
  readonly on: 'value' | 'elements' | 'keys';
  readonly constraints: readonly DeclaredConstraint[];
  /** Each part becomes a rule of its own, and the whole is not prepared. */
  readonly separate: boolean;
}

/** Any hook here may throw a `DeclarationError` through `demand`. */
export interface Definition<Args extends readonly unknown[] = never, Options = never> {
  /** The decorator's name, and the violation's code. */
  readonly name: string;
  /** In English. */
  readonly message: Wording;
  /** How many arguments come before the options. By default none. */
  readonly arity?: number;
  /** The names of its own options; any other is a mistake. `'open'` takes all, as a user's constraint does. */
  readonly options?: readonly string[] | 'open';
  /** By default, every type. */
  readonly accepts?: readonly AcceptedKind[];
  /** The type of a field that nothing else describes. By default the kind it accepts, if that is just one. */
  readonly implies?: ValueKind | ((args: Args) => ValueKind | 'any');
  /** `defineConstraint` made it, so it does not use the messages of a built-in of the same name. */
  readonly isUserDefined?: boolean;
  /** The form in which it makes a string spell a time. */
  timeFormat?(args: Args, options: Options): TimeFormat;
  parts?(args: Args, options: Options): Parts;
  /** For a field or a parameter. Do here whatever needs no value. Uses that are alike may share the result. */
  prepare?(target: ValueTarget, args: Args, options: Options): RuleBody;
  /** For a class; with `onField`, for a field whose rule looks at its siblings. It may return no rule. */
  prepareObject?(target: ObjectTarget, args: Args, options: Options): ObjectRuleBody | undefined;
  readonly onField?: boolean;
  /** The names of the fields that `prepareObject` will ask for, so that a mapped type can determine whether they remain. */
  fieldNames?(args: Args): readonly string[];
  /** The constraint that `prepareObject` will look for on another field. A mapped type keeps both or neither. */
  readonly partner?: string;
}
