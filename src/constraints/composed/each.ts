import type { Constraint, ConstraintOptions } from '../../declaration/decorator-types.js';
import { constraintsIn } from '../../declaration/decorator.js';
import { defineFactory } from '../../declaration/define-built-in.js';
import { elementsOf, everyMember } from './every-member.js';
import { type NeedsOf, type OneOrMore, prepareParts } from './parts.js';

/**
 * Every element of a list, or value of a record, meets these. The violation has the element's path and the inner
 * rule's code. Options given here hold for each inner rule that does not set them itself.
 */
export const Each = defineFactory<
  <const Parts extends OneOrMore, Owner = unknown>(
    parts: Parts,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'Each', { each: { all: NeedsOf<Parts> } }, Owner>
>({
  name: 'Each',
  message: 'is not valid',
  arity: 1,
  accepts: ['list', 'record'],
  implies: 'list',
  parts: ([parts]: [unknown]) => ({ on: 'elements', constraints: constraintsIn(parts), separate: true }),
  prepare: (target, [parts]: [unknown]) =>
    everyMember(
      prepareParts(target, parts, 'elements'),
      elementsOf,
      target.type.kind === 'list' ? 'items' : 'additionalProperties',
    ),
});
