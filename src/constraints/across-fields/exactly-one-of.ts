import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { namesIn } from './named-fields.js';
import { GIVEN_IN_PART, oneOfRule, TOO_MANY_GIVEN } from './one-of-rule.js';

/**
 * Exactly one entry is given. An entry may be a list of fields that go together, and part of such a list fails.
 * `0`, `false` and `""` count as given. Reported on the object.
 */
export const ExactlyOneOf = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    entries: readonly (Field | readonly Field[])[],
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'ExactlyOneOf', Field, unknown, Target>
>({
  name: 'ExactlyOneOf',
  message: { default: 'one of [{fields}] must be given', tooMany: TOO_MANY_GIVEN, incomplete: GIVEN_IN_PART },
  arity: 1,
  fieldNames: namesIn,
  prepareObject: (target, [entries]: [unknown]) => oneOfRule(target, entries, 'exactly'),
});
