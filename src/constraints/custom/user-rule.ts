import type { ConstraintContext, RuleResult } from '../../declaration/model/constraint-context.js';
import type { Definition } from '../../declaration/model/definition.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import type { Constraint, ConstraintOptions } from '../../declaration/typing/decorator-types.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { withReturnedConstraints } from './returned-constraint.js';

/** A rule of your own, for a field, a parameter or a class. It does not compile where the value is not a `Value`. */
export interface UserConstraint<
  Name extends string = string,
  Value = unknown,
  Target = unknown,
  Key = never,
  Place = never,
> extends Constraint<Name, { takes: Value }, Target, Key, Place> {}

export type UserTest<Value, Owner> = (
  value: Value,
  context: Required<ConstraintContext<Owner>>,
) => RuleResult | Promise<RuleResult>;

/** The options of a rule of your own. Any others reach it as `context.params`. */
export type UserOptions<Owner, IncludesNull> = ConstraintOptions<Owner> &
  Readonly<Record<string, unknown>> & {
    /** The rule is also called for null and absent. In a `PartialType` it is not called for absent. */
    includeNull?: IncludesNull;
  };

/** What a rule receives besides the values of its field. */
export type Missing<IncludesNull> = true extends IncludesNull ? null | undefined : never;

type UserBody = Required<Pick<RuleBody, 'ask'>> & Pick<RuleBody, 'params' | 'validatorClasses'>;

/** The hooks of a constraint that is the same on a field and on a class. */
export function onFieldOrClass<Args extends readonly unknown[], Options>(
  prepare: (args: Args, options: Options) => UserBody,
): Pick<Definition<Args, Options>, 'prepare' | 'prepareObject'> {
  return {
    prepare(target, args, options) {
      const { includeNull = false } = options as { includeNull?: unknown };
      demandBoolean('includeNull', includeNull);
      const body = prepare(args, options);
      return { ...body, ask: withReturnedConstraints(body.ask, target, includeNull), asksAboutNull: includeNull };
    },
    prepareObject(_target, args, options) {
      const body = prepare(args, options);
      return { ...body, ask: withReturnedConstraints(body.ask, undefined, false) };
    },
  };
}
