import type { Params } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import type { InstanceOf, Subject } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { type Missing, onFieldOrClass, type UserConstraint, type UserOptions, type UserTest } from './user-rule.js';

/**
 * Any rule, sync or async, on a field, a parameter or a class. Only `true` passes, and an error that it throws is not
 * caught. Except on a class it may return a constraint, such as `Size({ max })`, which is then checked and reports its
 * own violation. On a field it runs once the built-in rules have passed, and null and absent pass, unless
 * `includeNull`. On a class it runs only if nothing in the object has a wrong type or is missing.
 */
export const Assert = defineFactory<
  <
    Target = unknown,
    Key = never,
    Place = never,
    Value = Subject<Target, Key, Place>,
    Owner = InstanceOf<Target>,
    IncludesNull extends boolean = false,
  >(
    test: UserTest<Value | Missing<IncludesNull>, Owner>,
    options?: UserOptions<Owner, IncludesNull>,
  ) => UserConstraint<'Assert', Value, Target, Key, Place>
>({
  name: 'Assert',
  message: 'is not valid',
  arity: 1,
  options: 'open',
  ...onFieldOrClass(([test]: [UserTest<never, unknown>], params: Params) => {
    demand(typeof test === 'function', 'takes a function that returns true or false.');
    demand(!/^class\b/.test(String(test)), 'takes a function, not a class. Use @ValidatedBy for that.');
    return { params, ask: (value, context) => test(value, context) };
  }),
});
