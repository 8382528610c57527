import type { ConstraintContext } from '../../declaration/constraint-context.js';
import type { Composable, InstanceOf, MemberValue, Misuse, Fits } from '../../declaration/decorator-types.js';
import type { Definition, RuleBody } from '../../declaration/definition.js';

/** What a rule of your own gets: on a class the instance, on a member its value. */
export type Subject<Target, Key> = [Key] extends [never]
  ? InstanceOf<Target>
  : Key extends keyof Target
    ? MemberValue<Target[Key]>
    : InstanceOf<Target>;

type Verdict<Name extends string, Value, Owner, Key, Place> = Place extends number
  ? void
  : string extends Key
    ? void
    : Fits<Subject<Owner, Key>, { within: Value }> extends true
      ? void
      : Misuse<`the rule in @${Name} takes another type than that of ${Key extends string ? `'${Key}'` : 'this class'}`>;

/** A rule of your own, for a field, a parameter or a class. It does not compile where the value is not a `Value`. */
export interface UserConstraint<
  Name extends string = string,
  Value = unknown,
  Target = unknown,
  Key = never,
> extends Composable<{ within: Value }> {
  <Owner extends object, Member extends PropertyKey | undefined = undefined, Place = undefined>(
    target: Owner,
    key?: Member,
    place?: Place,
  ): Verdict<Name, Value, Owner, Member, Place>;
  /** Never called: it lets the compiler tell the rule where the decorator stands. */
  (target: Target, key: Key): void;
}

export type UserTest<Value, Owner> = (value: Value, context: ConstraintContext<Owner>) => boolean | Promise<boolean>;

type UserBody = Pick<RuleBody, 'ask' | 'params' | 'validatorClasses'>;

/** The hooks of a constraint that is the same on a field and on a class. */
export function onFieldOrClass<Args extends readonly unknown[], Options>(
  prepare: (args: Args, options: Options) => UserBody,
): Pick<Definition<Args, Options>, 'prepare' | 'prepareObject'> {
  return {
    prepare: (_target, args, options) => prepare(args, options),
    prepareObject: (_target, args, options) => prepare(args, options),
  };
}
