// How a decorator refuses the wrong field at compile time: it then returns a `Misuse`, and the compiler prints its text.
import type { Class } from './class.js';
import type { ValueKind } from './definition.js';
import type { Group } from './groups.js';
import type { Violation } from './violation.js';

/** What a decorator returns where it does not fit. The compiler shows the reason. */
export interface Misuse<Reason extends string> {
  readonly reason: Reason;
}

/** The options that every constraint takes. */
export interface ConstraintOptions<Owner = unknown> {
  /** A template such as `'at most {max}'`, a bundle key such as `'{user.taken}'`, or a function of the violation. */
  message?: string | ((violation: Violation) => string);
  /** The groups that the rule belongs to. By default, `Default`. */
  groups?: readonly Group[];
  /** The rule runs only if this returns true. It never sees an object with a wrong type or a required field missing. */
  applyIf?: (owner: Owner) => boolean;
  /** Replaces the violation's code, which by default is the decorator's name. */
  code?: string;
  /** On a class, a getter or a method: the field or fields that get the violation. */
  reportOn?: ReportOn<Owner>;
}

type ReportOn<Owner> = unknown extends Owner
  ? string | readonly string[]
  : FieldName<Owner> | readonly FieldName<Owner>[];

/** A field's name, or a dotted path that starts with one. */
type FieldName<Owner> = (keyof Owner & string) | `${keyof Owner & string}.${string}`;

/** The instance type of a class, or the type itself. */
export type InstanceOf<Target> = Target extends Class<infer Instance> ? Instance : Target;

/** What a member gives when it is read, without null. */
export type MemberValue<Member> = NonNullable<Member extends () => infer Result ? Result : Member>;

/** The type at a dotted path, or `Misuse` if there is no such field. */
export type ValueAt<Owner, Path> = Path extends keyof Owner
  ? MemberValue<Owner[Path]>
  : Path extends `${infer Head}.${infer Rest}`
    ? Head extends keyof Owner
      ? ValueAt<MemberValue<Owner[Head]>, Rest>
      : Misuse<'missing'>
    : Misuse<'missing'>;

export type KindOf<Value> = Value extends string
  ? 'string'
  : Value extends number
    ? 'number'
    : Value extends bigint
      ? 'bigint'
      : Value extends boolean
        ? 'boolean'
        : Value extends Date
          ? 'date'
          : Value extends readonly unknown[]
            ? 'list'
            : Value extends Record<string, unknown>
              ? 'record'
              : 'object';

type ElementOf<Value> = NonNullable<Value extends readonly (infer Element)[] ? Element : Value[keyof Value]>;

/**
 * Whether a value's type meets a need. A need is `unknown` (any type), a union of kinds, or one of:
 * `{ within: T }` the value is a `T`; `{ holds: T }` a `T` can be stored in it; `{ each: Need }` for its elements;
 * `{ all: [Need, ...] }`; `{ any: [Need, ...] }`.
 */
export type Fits<Value, Need> = unknown extends Value
  ? true
  : unknown extends Need
    ? true
    : [Need] extends [ValueKind]
      ? Is<KindOf<Value>, Need>
      : Need extends { within: infer Wider }
        ? Is<Value, Wider>
        : Need extends { holds: infer Narrower }
          ? Is<Narrower, Value>
          : Need extends { each: infer Inner }
            ? Is<Fits<Value, 'list' | 'record'> | Fits<ElementOf<Value>, Inner>, true>
            : Need extends { all: infer Needs extends readonly unknown[] }
              ? Is<FitsEach<Value, Needs>, true>
              : Need extends { any: infer Needs extends readonly unknown[] }
                ? Is<true, FitsEach<Value, Needs>>
                : false;

type FitsEach<Value, Needs extends readonly unknown[]> = { [Index in keyof Needs]: Fits<Value, Needs[Index]> }[number];

type Is<Narrower, Wider> = [Narrower] extends [Wider] ? true : false;

type Article<Kind extends string> = Kind extends 'object' ? 'an object' : `a ${Kind}`;

type Verdict<Name extends string, Need, Owner, Key, Place> = Place extends number
  ? void
  : Key extends undefined
    ? Misuse<`@${Name} goes on a field or a parameter, not on a class`>
    : string extends Key
      ? void
      : Key extends keyof Owner
        ? Fits<MemberValue<Owner[Key]>, Need> extends true
          ? void
          : Misuse<`@${Name} does not fit the type of '${Key & string}', which is ${Article<KindOf<MemberValue<Owner[Key]>>>}`>
        : Misuse<`@${Name} needs a public member, and '${Key & string}' is not one`>;

/** A decorator for a field, a getter or a handler's parameter. On a field whose type does not meet `Need` it does not compile. */
export interface FieldDecorator<Name extends string = string, Need = unknown, Target = unknown> {
  <Owner extends object, Key extends PropertyKey | undefined = undefined, Place = undefined>(
    target: Owner,
    key?: Key,
    place?: Place,
  ): Verdict<Name, Need, Owner, Key, Place>;
  /** Never called: it lets the compiler tell `applyIf` which class the decorator stands in. */
  (target: Target, key: never): void;
}

/** Any constraint for a field, as `Each`, `AllOf` and their kin take it. `~need` exists only for the compiler. */
export interface Composable<Need = unknown> {
  readonly '~need': Need;
}

/** A constraint for a field, a getter or a handler's parameter. Keep one in a constant to reuse it. */
export interface Constraint<Name extends string = string, Need = unknown, Target = unknown>
  extends FieldDecorator<Name, Need, Target>, Composable<Need> {}

type FieldsVerdict<Name extends string, Owner, Field, Need> = Field extends string
  ? string extends Field
    ? never
    : ValueAt<Owner, Field> extends infer Value
      ? 0 extends 1 & Value
        ? never
        : [Value] extends [Misuse<'missing'>]
          ? `@${Name} names '${Field}', which is not a public field of this class`
          : Fits<Value, Need> extends true
            ? never
            : `@${Name} does not fit the type of '${Field}', which is ${Article<KindOf<Value>>}`
      : never
  : never;

/** `void` when the class has each of these fields, with a type that meets `Need`. */
export type FieldsFit<Name extends string, Owner, Field, Need> = [FieldsVerdict<Name, Owner, Field, Need>] extends [
  never,
]
  ? void
  : Misuse<FieldsVerdict<Name, Owner, Field, Need>>;

/** A rule for a class. It does not compile if the class lacks one of `Field`, or if that one's type does not meet `Need`. */
export interface ClassConstraint<Name extends string = string, Field = never, Need = unknown, Target = unknown> {
  <Decorated extends Class>(target: Decorated): FieldsFit<Name, InstanceOf<Decorated>, Field, Need>;
  /** Never called: it lets the compiler tell `applyIf` which class the decorator stands on. */
  (target: Target, key: never): void;
}

/** The last argument of a constraint: optional, unless one of its own options is required. */
export type OptionsArgument<Options, Owner> =
  Partial<Options> extends Options
    ? [options?: Options & ConstraintOptions<Owner>]
    : [options: Options & ConstraintOptions<Owner>];

/** Makes a constraint from its arguments and options. */
export type ConstraintFactory<
  Name extends string = string,
  Need = unknown,
  Args extends readonly unknown[] = [],
  Options = object,
> = <Owner = unknown>(...args: [...Args, ...OptionsArgument<Options, Owner>]) => Constraint<Name, Need, Owner>;
