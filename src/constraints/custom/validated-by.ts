import { type Class, nameOf } from '../../declaration/class.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type {
  BatchConstraintValidator,
  ConstraintContext,
  ConstraintValidator,
} from '../../declaration/model/constraint-context.js';
import type { Params } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import type { InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { onFieldOrClass, type UserConstraint, type UserOptions } from './user-rule.js';

function verdictsOf(
  validator: BatchConstraintValidator,
  name: string,
  values: unknown[],
  contexts: ConstraintContext[],
): Eventually<readonly unknown[]> {
  const { length } = values;
  return after(validator.areValid(values, contexts), (verdicts: unknown) => {
    demand(
      Array.isArray(verdicts) && verdicts.length === length,
      `${name}.areValid must return a list with one verdict for each of its values, of which there were ${length}.`,
    );
    return verdicts as unknown[];
  });
}

/**
 * A rule as a class, which in a Nest app comes from the container, with its dependencies.
 * It runs when `Assert` would. Options of your own reach it as `context.params`, and the message can name them.
 * A class with `areValid` and no `isValid` is called once for all the values that reach this decorator.
 */
export const ValidatedBy = defineFactory<
  <Value, Target = unknown, Owner = InstanceOf<Target>>(
    validatorClass: Class<ConstraintValidator<Value> | BatchConstraintValidator<Value>>,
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
    const problem = `The instance of ${nameOf(validatorClass)} has no isValid method. Implement ConstraintValidator, and check what resolve returns.`;
    return {
      params,
      validatorClasses: [validatorClass],
      ask: (value, context) =>
        after(context.resolve(validatorClass), (instance) => {
          const validator = Object(instance) as ConstraintValidator & BatchConstraintValidator;
          if (typeof validator.isValid === 'function') return validator.isValid(value, context);
          demand(typeof validator.areValid === 'function', problem);
          return context.askTogether((...batch) => verdictsOf(validator, nameOf(validatorClass), ...batch));
        }),
    };
  }),
});
