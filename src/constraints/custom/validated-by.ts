import { type Class, nameOf } from '../../declaration/class.js';
import { after } from '../../declaration/eventually.js';
import type { ConstraintValidator } from '../../declaration/model/constraint-context.js';
import type { Params } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import type { InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { onFieldOrClass, type UserConstraint, type UserOptions } from './user-rule.js';

/**
 * A rule as a class, which in a Nest app comes from the container, with its dependencies.
 * It runs when `Assert` would. Options of your own reach it as `context.params`, and the message can name them.
 */
export const ValidatedBy = defineFactory<
  <Value, Target = unknown, Owner = InstanceOf<Target>>(
    validatorClass: Class<ConstraintValidator<Value>>,
    options?: UserOptions<Owner, boolean>,
  ) => UserConstraint<'ValidatedBy', Value, Target>
>({
  name: 'ValidatedBy',
  message: 'is not valid',
  arity: 1,
  options: 'open',
  ...onFieldOrClass(([validatorClass]: [Class], params: Params) => {
    demand(
      typeof validatorClass === 'function' && validatorClass.prototype,
      'takes a class. An undefined one usually comes from a circular import.',
    );
    const problem = `The instance of ${nameOf(validatorClass)} has no isValid method. Implement ConstraintValidator, and check what resolve gives.`;
    return {
      params,
      validatorClasses: [validatorClass],
      ask: (value, context) =>
        after(context.resolve(validatorClass), (instance) => {
          const validator = instance as ConstraintValidator | undefined;
          demand(typeof validator?.isValid === 'function', problem);
          return validator.isValid(value, context);
        }),
    };
  }),
});
