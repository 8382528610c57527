import type { ConstraintContext } from '../../declaration/model/constraint-context.js';
import type { Definition } from '../../declaration/model/definition.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import type { Constraint } from '../../declaration/typing/decorator-types.js';

/** A rule of your own, for a field, a parameter or a class. It does not compile where the value is not a `Value`. */
export interface UserConstraint<
  Name extends string = string,
  Value = unknown,
  Target = unknown,
  Key = never,
  Place = never,
> extends Constraint<Name, { takes: Value }, Target, Key, Place> {}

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
