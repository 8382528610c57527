import type { ConstraintOptions } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { matching } from './field-match.js';
import { namesIn, readSibling } from './named-fields.js';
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
  prepareObject: (target, [name]: [unknown]) => matching(readSibling(target, name)),
});
