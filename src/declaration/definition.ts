// What a constraint tells the rest of the library about itself. The engine and the exporters see nothing else of it.
import type { Class } from './class.js';
import type { ConstraintContext } from './constraint-context.js';
import type { Group } from './groups.js';
import type { FieldPath, ValueType } from './model.js';
import type { DeclaredConstraint } from './recorded.js';

/** The kinds of value that a constraint can accept. An `object` is a DTO or another class's instance. */
export type ValueKind = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'list' | 'record' | 'object';

/** A JSON Schema, draft 2020-12. */
export type JsonSchema = { [keyword: string]: unknown };

export type Params = Readonly<Record<string, unknown>>;

/**
 * A template, or one for each variant. A bundle's key for the variant `max` of `Size` is `Size.max`,
 * and for the variant `default` it is `Size`.
 */
export type Wording = string | Readonly<Record<string, string>>;

/** The time of one validation. `now` is read once. */
export interface Moment {
  now(): Date;
  readonly timeZone: string;
}

/** A parser or look-up that takes the place of the type check. */
export interface Reader {
  /** The typed value, or `undefined` to refuse. `raw` is anything but null; `isText` if it came under the text rules. */
  read(raw: unknown, isText: boolean): unknown;
  /** Whether this is a value that `read` could have given. */
  holds(value: unknown): boolean;
  /** The inverse of `read`, for a default in a schema. */
  write(value: unknown): unknown;
  /** From JSON, `read` gives the very value that was sent, so the schemas of other rules hold of that too. */
  readonly isLiteral?: boolean;
}

export interface AskContext extends ConstraintContext {
  /** The instance of a validator class, or a promise of it. */
  resolve(validatorClass: Class): unknown;
  /** Fails the rule with plain text, at a path below the value. */
  addIssue(segments: readonly (string | number)[], text: string): void;
  readonly moment: Moment;
}

interface SharedBody {
  /** The violation's `params`, and the names that its message can use. A list reads as `a, b, c`. */
  params?: Params;
  /** Text for a name in a message, where the parameter itself is missing or would read badly. */
  shown?: Readonly<Record<string, string>>;
  /** The user's code. It runs after the built-in rules, may be async, and passes only by giving `true`. */
  ask?(value: never, context: AskContext): unknown;
  /** The classes that `ask` resolves, so that start-up can check them. */
  validatorClasses?: readonly Class[];
}

/** A rule on one value. The hooks run in the order written here, and none of them sees null or a wrong type. */
export interface RuleBody extends SharedBody {
  /** Picks the message. A function runs only on failure, and its value may be null or, after a `reader`, raw. */
  variant?: string | ((value: never) => string);
  refusesAbsent?: boolean;
  refusesNull?: boolean;
  reader?: Reader;
  /** Failing ends the value's checks and holds back user code. A list's or record's elements are not bound yet. */
  presence?(value: never): boolean;
  /** An upper bound on size. Failing ends the value's checks. A list's or record's elements are not bound yet. */
  limit?(value: never): boolean;
  /** Runs on a list, record or object only when all inside has its type and is present, unless `shallow`. */
  test?(value: never, moment: Moment): boolean;
  shallow?: boolean;
  /** Keywords that the JSON form of a non-null value meets whenever the rule holds. Never stricter than the rule. */
  jsonSchema?(): JsonSchema | undefined;
  /** Whether `jsonSchema` also refuses all that the rule refuses, so that it may be negated. A function, if that is slow to tell. */
  exactSchema?: boolean | (() => boolean);
  /** The OpenAPI format that describes it to people. A validator may read a format more strictly than the rule. */
  format?: string;
  /** What to offer a client, for documentation. The rule may take other spellings too. */
  choices?: readonly unknown[];
  /** PostgreSQL that is true just when the rule holds for a non-null `column` (quoted already), or `undefined`. */
  sql?(column: string): string | undefined;
}

/** How a rule across fields speaks of one of them in JSON Schema. Each is a schema for the object. */
export interface SchemaTerms {
  /** Holds just when the field is neither null nor absent once bound, or `undefined` if a schema cannot tell. */
  given(field: FieldPath): JsonSchema | undefined;
  /** Holds just when the field is sent, and is not null, a blank string or an empty list or record. */
  filled(field: FieldPath): JsonSchema | undefined;
  /** Holds just when the field binds to one of these values. */
  oneOf(field: FieldPath, values: readonly unknown[]): JsonSchema | undefined;
  /** Holds whenever the rules of this group do. It may take more, so it must not be negated. */
  group(group: Group): JsonSchema | undefined;
}

/** How a rule across fields speaks of one of them in SQL. */
export interface SqlTerms {
  /** The quoted column, or `undefined` for a field that has none, such as a nested one or a getter. */
  column(field: FieldPath): string | undefined;
  /** True just when the rules of this group hold, and never null; `undefined` if SQL cannot say them exactly. */
  group(group: Group): string | undefined;
}

/** A rule on an object. It has one of `holds`, `alternatives`, `test` and `ask`. */
export interface ObjectRuleBody extends SharedBody {
  /** The fields that `holds` gets, in this order. */
  fields?: readonly FieldPath[];
  /** Runs whenever the fields have their types. An absent one is `undefined`. */
  holds?(...values: never[]): boolean;
  /** Picks the message. A function runs only on failure, with the values that `holds` got. */
  variant?: string | ((values: never) => string);
  /** Where `variant` is a function: the one that states the rule, for documentation, if that is not `default`. */
  usualVariant?: string;
  /** Holds when the rules of at least one of these groups all do. */
  alternatives?: readonly Group[];
  /** The user's synchronous code, on the whole object. */
  test?(value: never, moment: Moment): boolean;
  /** Where the violation goes, unless the user says. By default, on the object. */
  reportOn?: readonly FieldPath[];
  /** Failing counts as the failed presence rule of the field that carries the decorator. */
  isPresence?: boolean;
  /** A schema that the JSON object meets whenever the rule holds. Never stricter than the rule. */
  jsonSchema?(terms: SchemaTerms): JsonSchema | undefined;
  /** PostgreSQL that is false just when the rule fails, or `undefined`. */
  sql?(terms: SqlTerms): string | undefined;
}

export interface ValueTarget {
  readonly type: ValueType;
  /** Prepares a part of a composed rule, for this value or for its elements or keys. */
  prepare(part: DeclaredConstraint, on?: 'elements' | 'keys'): RuleBody;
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
  /** How many arguments stand before the options. By default none. */
  readonly arity?: number;
  /** The names of its own options; any other is a mistake. `'open'` takes all, as a user's constraint does. */
  readonly options?: readonly string[] | 'open';
  /** By default, every type. */
  readonly accepts?: readonly ValueKind[];
  /** The type of a field that nothing else describes. By default the kind it accepts, if that is just one. */
  readonly implies?: ValueKind | ((args: Args) => ValueKind | 'any');
  parts?(args: Args, options: Options): Parts;
  /** For a field or a parameter. It runs once for each use, so do here whatever needs no value. */
  prepare?(target: ValueTarget, args: Args, options: Options): RuleBody;
  /** For a class; with `onField`, for a field whose rule looks at its siblings. It may give no rule. */
  prepareObject?(target: ObjectTarget, args: Args, options: Options): ObjectRuleBody | undefined;
  readonly onField?: boolean;
  /** The names of the fields that `prepareObject` will ask for, so that a mapped type can tell whether they remain. */
  fieldNames?(args: Args): readonly string[];
  /** The constraint that `prepareObject` will look for on another field. A mapped type keeps both or neither. */
  readonly partner?: string;
}
