import { safeKeys } from '../../binding/shapes.js';
import { constraintsIn } from '../../declaration/record/decorator.js';
import type {
  Composable,
  Constraint,
  ConstraintOptions,
  InstanceOf,
} from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { everyMember } from './every-member.js';
import { type CallThem, type NeedsOf, type OneOrMore, type PartList, prepareChecks } from './parts.js';

/**
 * Every key of a record meets these constraints. The violation has that key's path and the inner rule's code. Keys are
 * never changed.
 */
export const Keys = defineFactory<
  <
    Need = unknown,
    Parts extends PartList = readonly Composable[],
    Target = unknown,
    Key = never,
    Place = never,
    Owner = InstanceOf<Target>,
  >(
    parts: OneOrMore<Need, Parts, Target, string, CallThem>,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'Keys', { all: ['record', { keys: { all: [Need, { all: NeedsOf<Parts> }] } }] }, Target, Key, Place>
>({
  name: 'Keys',
  message: 'is not valid',
  arity: 1,
  accepts: ['record'],
  parts: ([parts]: [unknown]) => ({ on: 'keys', constraints: constraintsIn(parts), separate: true }),
  prepare: (target, [parts]: [unknown]) => everyMember(prepareChecks(target, parts, 'keys'), safeKeys, 'propertyNames'),
});
