import type { Composable, Constraint, ConstraintOptions } from '../../declaration/decorator-types.js';
import { constraintsIn } from '../../declaration/decorator.js';
import { defineFactory } from '../../declaration/define-built-in.js';
import { someInTurn } from '../../declaration/eventually.js';
import {
  hasUserCode,
  inherited,
  joinSql,
  type NeedsOf,
  passes,
  passesBuiltIn,
  prepareParts,
  schemasOf,
} from './parts.js';

/** At least one of these holds; they are tried in turn. Null is handed to the parts, so it passes if any of them lets it. */
export const AnyOf = defineFactory<
  <const Parts extends readonly Composable[], Owner = unknown>(
    parts: Parts,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'AnyOf', { all: NeedsOf<Parts> }, Owner>
>({
  name: 'AnyOf',
  message: 'must meet at least one of its rules',
  arity: 1,
  parts: ([parts]: [unknown]) => ({ on: 'value', constraints: constraintsIn(parts), separate: false }),
  prepare(target, [given]: [unknown]) {
    const parts = prepareParts(target, given);
    return {
      ...inherited(parts),
      refusesAbsent: parts.every((part) => part.refusesAbsent),
      refusesNull: parts.every((part) => part.refusesNull),
      test: (value, moment) => parts.some((part) => passesBuiltIn(part, value, moment)),
      ...(hasUserCode(parts) && { ask: (value, context) => someInTurn(parts, (part) => passes(part, value, context)) }),
      jsonSchema: () => ({ anyOf: schemasOf(parts) }),
      exactSchema: parts.every((part) => part.exactSchema),
      sql: (column) => joinSql(parts, column, 'OR'),
    };
  },
});
