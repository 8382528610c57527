import type { FieldPath } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import type { ConstraintOptions } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { matching } from './field-match.js';
import { namesIn } from './named-fields.js';
import type { SiblingConstraint } from './required-if.js';

/** `FieldMatch`, declared on the confirming field: it equals its sibling. Null or absent on one side only fails. */
export const Match = defineFactory<
  <const Sibling extends string, Owner = unknown>(
    sibling: Sibling,
    options?: ConstraintOptions<Owner>,
  ) => SiblingConstraint<'Match', Sibling, unknown, Owner>
>({
  name: 'Match',
  message: 'must match {other}',
  arity: 1,
  onField: true,
  fieldNames: namesIn,
  prepareObject(target, [name]: [unknown]) {
    const [sibling, own] = [target.field(name), target.decorated as FieldPath];
    demand(sibling.chain[0] !== own.field, 'names its own field. Name a sibling.');
    return matching([sibling, own]);
  },
});
