import { constraintsIn } from '../../declaration/record/decorator.js';
import type {
  Composable,
  Constraint,
  ConstraintOptions,
  InstanceOf,
  Subject,
} from '../../declaration/typing/decorator-types.js';
import type { ElementOf } from '../../declaration/typing/type-requirements.js';
import { defineFactory } from '../kit/define-built-in.js';
import { elementsOf, everyMember } from './every-member.js';
import { type CallThem, type NeedsOf, type OneOrMore, type PartList, prepareChecks } from './parts.js';

/**
 * Every element of a list, or value of a record, meets these constraints. The violation has the element's path and the
 * inner rule's code. Options passed here apply to each inner rule that does not set them itself.
 */
export const Each = defineFactory<
  <
    Need = unknown,
    Parts extends PartList = readonly Composable[],
    Target = unknown,
    Key = never,
    Place = never,
    Owner = InstanceOf<Target>,
  >(
    parts: OneOrMore<Need, Parts, Target, ElementOf<Subject<Target, Key, Place>>, CallThem>,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<
    'Each',
    { all: ['list' | 'record', { each: { all: [Need, { all: NeedsOf<Parts> }] } }] },
    Target,
    Key,
    Place
  >
>({
  name: 'Each',
  message: 'is not valid',
  arity: 1,
  accepts: ['list', 'record'],
  implies: 'list',
  parts: ([parts]: [unknown]) => ({ on: 'elements', constraints: constraintsIn(parts), separate: true }),
  prepare: (target, [parts]: [unknown]) =>
    everyMember(
      prepareChecks(target, parts, 'elements'),
      elementsOf,
      target.type.kind === 'list' ? 'items' : 'additionalProperties',
    ),
});
