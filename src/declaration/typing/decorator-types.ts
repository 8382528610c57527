// How a decorator refuses the wrong field at compile time: it then returns a `Misuse`, and the compiler prints its text.
import type { RequestContext } from '../model/constraint-context.js';
import type { Group } from '../model/groups.js';
import type { Violation } from '../model/violation.js';
import type { Advice } from './advice.js';
import type { Given, PlainlyMeets, Shortfall } from './type-requirements.js';

/** What a decorator returns where it does not fit. The compiler shows the reason. */
export interface Misuse<Reason extends string> {
  readonly reason: Reason;
}

/** The type of `applyIf`. */
interface Condition<Owner> {
  (owner: Owner, context: RequestContext): boolean;
  /** It lets a decorator of your own that wraps a condition call it with the owner alone. */
  (owner: Owner, ...none: never[]): boolean;
}

/** The options that every constraint takes. */
export interface ConstraintOptions<Owner = unknown> {
  /** A template such as `'at most {max}'`, a bundle key such as `'{user.taken}'`, or a function of the violation. */
  message?: string | ((violation: Violation, context: { readonly locale: string }) => string);
  /** The groups that the rule belongs to. By default, `Default`. */
  groups?: readonly Group[];
  /** The rule runs only if this returns true. It never sees an object with a wrong type or a required field missing. */
  applyIf?: Condition<Owner>;
  /** Replaces the violation's code, which by default is the decorator's name. */
  code?: string;
  /** Any data of yours, such as a severity. It is copied to the violation, and no built-in error format sends it. */
  payload?: unknown;
  /** On a class, a getter or a method: the field or fields that get the violation. */
  reportOn?: ReportOn<Owner>;
}

/** The compiler infers nothing through this. `NoInfer` would need TypeScript 5.4. */
export type Known<Type> = [Type] extends [infer Same] ? Same : never;

type ReportOn<Owner> = unknown extends Owner
  ? string | readonly string[]
  : FieldName<Known<Owner>> | readonly FieldName<Known<Owner>>[];

/** A field's name, or a dotted path that starts with one. */
type FieldName<Owner> = (keyof Owner & string) | `${keyof Owner & string}.${string}`;

/** The instance type of a class, even one with a private constructor, or the type itself. */
export type InstanceOf<Target> = Target extends Function & { prototype: infer Instance } ? Instance : Target;

/** The type of a member when it is read, without null. */
type MemberValue<Member> = Given<Member extends () => infer Result ? Result : Member>;

/** The type at a dotted path, or `Misuse` if there is no such field. */
export type ValueAt<Owner, Path> = Path extends keyof Owner
  ? MemberValue<Owner[Path]>
  : Path extends `${infer Index extends keyof Owner & number}`
    ? MemberValue<Owner[Index]>
    : Path extends `${infer Head}.${infer Rest}`
      ? Head extends keyof Owner
        ? ValueAt<MemberValue<Owner[Head]>, Rest>
        : Misuse<'missing'>
      : Misuse<'missing'>;

/**
 * `void` if there is no reason to refuse. In a generic class a reason may stay undecided; the compiler then goes by
 * the widest type that it could have, which the `unknown` here makes a pass, and start-up decides.
 */
type Verdict<Reason> = Refusal<[Reason] extends [never] ? unknown : Reason>;
type Refusal<Reason> = Reason extends unknown ? (unknown extends Reason ? void : Misuse<Reason & string>) : never;

type MemberReason<Name extends string, Owner, Path extends string, Need, IfMissing> = string extends Path
  ? never
  : ValueAt<Owner, Path> extends infer Value
    ? 0 extends 1 & Value
      ? never
      : [Value] extends [never]
        ? never
        : [Value] extends [Misuse<'missing'>]
          ? IfMissing
          : Shortfall<Name, `'${Path}'`, Value, Need>
    : never;

type FieldsReason<Name extends string, Owner, Field, Need> = Field extends string
  ? MemberReason<Name, Owner, Field, Need, `@${Name} names '${Field}', which is not a public field of this class`>
  : never;

/** `void` when the class has each of these fields, with a type that meets `Need`. */
export type FieldsFit<Name extends string, Owner, Field, Need> = Verdict<FieldsReason<Name, Owner, Field, Need>>;

type Advised<Fault, Name, Value, Need> = Fault extends string ? `${Fault}${Advice<Name, Value, Need>}` : never;

/** `Key` is `false` on a class: without `strictNullChecks`, `undefined` would pass for any type. */
type Reason<Name extends string, Need, Owner, Key> = [Need] extends [{ parts: infer Needs extends readonly unknown[] }]
  ? { [Index in keyof Needs]: Reason<Name, Needs[Index], Owner, Key> }[number]
  : [Need] extends [{ names: infer Field; need: infer Inner; on: infer On }]
    ? On extends (Key extends false ? 'class' : 'field')
      ? FieldsReason<Name, InstanceOf<Owner>, Field, Inner>
      : `@${Name} goes on a ${On & string}`
    : Key extends string
      ? Advised<
          MemberReason<Name, Owner, Key, Need, `@${Name} needs a public member, and '${Key}' is not one`>,
          Name,
          ValueAt<Owner, Key>,
          Need
        >
      : [Need] extends [{ takes: unknown }]
        ? Shortfall<Name, 'this class', InstanceOf<Owner>, Need>
        : 'object' extends (unknown extends Need ? never : Need)
          ? never
          : `@${Name} goes on a field or a parameter, not on a class`;

/** The compiler drops a decorator on a setter's parameter, so that nothing at run time could report it. */
type ParameterReason<Name extends string, Owner, Key> = Key extends keyof Owner
  ? unknown extends Owner[Key]
    ? never
    : NonNullable<Owner[Key]> extends Function
      ? never
      : `@${Name} is never checked on a setter's parameter. Use a method`
  : never;

/** The compiler sees no parameter's type, and nothing of a decorator that is called by hand. */
type PlacedReason<Name extends string, Need, Owner, Key, Place> = Place extends number
  ? string extends Key
    ? never
    : ParameterReason<Name, Owner, Key>
  : string extends Key
    ? never
    : Key extends symbol
      ? `@${Name} needs a member with a plain name`
      : [Key, Owner] extends [string, Function]
        ? `@${Name} is never checked on a static member`
        : Reason<Name, Need, Owner, Key>;

/** The names of an instance's public members. A static member has none, as its owner is the class. */
type PublicKey<Owner> = Owner extends Function ? never : keyof Owner & string;

/**
 * `unknown` if a member of this type meets `Need` in any class, and otherwise `never`. No class and no name is among its
 * arguments, so the compiler works it out once for all fields of one type. A rule that names another field never
 * passes here, since the stand-in class has no other.
 */
type IfMet<Need, Member> =
  true extends PlainlyMeets<MemberValue<Member>, Need>
    ? unknown
    : [Reason<'', Need, { '~member': Member }, '~member'>] extends [never]
      ? unknown
      : never;

// A decorator's overloads, in the order in which the compiler tries them. Each is a type alias of its own, so that all
// classes share the first two: the compiler copies an interface's own signatures for each `Target`.

/** The cheap overload, for a member that fits. Anything else goes on to `OnAnything`. */
type OnFittingMember<Need> = <Owner extends object, Key extends PublicKey<Owner>>(
  target: Owner,
  key: unknown extends Need ? PublicKey<Owner> : Key & IfMet<Need, Owner[Key]>,
) => void;

/** Takes every place, and returns a `Misuse` for a wrong one. */
type OnAnything<Name extends string, Need> = <
  Owner extends object,
  Key extends PropertyKey | undefined | false = false,
  Place = false,
>(
  target: Owner,
  key?: Key,
  place?: Place,
) => Verdict<PlacedReason<Name, Need, Owner, Key, Place>>;

/** Never called: it lets the compiler infer, for `applyIf` and `Assert`, where the decorator is declared. */
type PlaceHint<Target, Key, Place> = (target: Target, key: Key, place: Place) => void;

/** A decorator for a field, a getter or a handler's parameter. On a field whose type does not meet `Need` it does not compile. */
export interface FieldDecorator<
  Name extends string = string,
  Need = unknown,
  Target = unknown,
  TargetKey = never,
  TargetPlace = never,
>
  extends OnFittingMember<Need>, OnAnything<Name, Need>, PlaceHint<Target, TargetKey, TargetPlace> {}

/** Any constraint, as composed constraints such as `Each` and `AllOf` take it. `~need` exists only for the compiler. */
export interface Composable<Need = unknown> {
  readonly '~need': Need;
}

/** A constraint for a field, a getter or a handler's parameter. Keep one in a constant to reuse it. */
export interface Constraint<
  Name extends string = string,
  Need = unknown,
  Target = unknown,
  TargetKey = never,
  TargetPlace = never,
>
  extends FieldDecorator<Name, Need, Target, TargetKey, TargetPlace>, Composable<Need> {}

/**
 * Where a part of a composed constraint is declared, and the value that it judges there. The compiler prints `_Fix` with
 * this name when it is given anything else.
 */
export type PartOn<Target, Value, _Fix = 'Give constraints, each one called: Email(), not Email'> = (
  target: Known<Target>,
  key: string,
  place: { readonly '~value': Known<Value> },
) => void;

/** `PartOn` for each part in a list. It is no array type, whose every method the compiler would merge with the list's own. */
export type PartsOn<Target, Value> = { readonly [index: number]: PartOn<Target, Value> };

/** The value that a constraint judges where it is declared: on a class the instance, on a member its value. */
export type Subject<Target, Key, Place> = [Place] extends [never]
  ? OwnSubject<Target, Key>
  : Place extends { readonly '~value': infer Value }
    ? Value
    : Place extends number
      ? unknown
      : OwnSubject<Target, Key>;

type OwnSubject<Target, Key> = [Key] extends [never]
  ? InstanceOf<Target>
  : Key extends keyof Target
    ? MemberValue<Target[Key]>
    : unknown;

/** A rule for a class. It does not compile if the class lacks one of `Field`, or if that one's type does not meet `Need`. */
export interface ClassConstraint<
  Name extends string = string,
  Field = never,
  Need = unknown,
  Target = unknown,
> extends Composable<{ names: Field; need: Need; on: 'class' }> {
  <Decorated extends Function>(target: Decorated): FieldsFit<Name, InstanceOf<Decorated>, Field, Need>;
  /** Never called: it lets the compiler infer, for `applyIf`, which class the decorator is declared on. */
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
