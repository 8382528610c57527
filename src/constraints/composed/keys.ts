import { safeKeys } from '../../binding/shapes.js';
import type { Constraint, ConstraintOptions, Fits } from '../../declaration/decorator-types.js';
import { constraintsIn } from '../../declaration/decorator.js';
import { defineFactory } from '../../declaration/define-built-in.js';
import { everyMember } from './every-member.js';
import { type NeedsOf, type OneOrMore, prepareParts } from './parts.js';

/** Every key of a record meets these. The violation has that key's path and the inner rule's code. Keys are never changed. */
export const Keys = defineFactory<
  <const Parts extends OneOrMore, Owner = unknown>(
    parts: Parts,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'Keys', Fits<string, { all: NeedsOf<Parts> }> extends true ? 'record' : { within: never }, Owner>
>({
  name: 'Keys',
  message: 'is not valid',
  arity: 1,
  accepts: ['record'],
  parts: ([parts]: [unknown]) => ({ on: 'keys', constraints: constraintsIn(parts), separate: true }),
  prepare: (target, [parts]: [unknown]) => everyMember(prepareParts(target, parts, 'keys'), safeKeys, 'propertyNames'),
});
