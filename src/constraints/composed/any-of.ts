import { someInTurn } from '../../declaration/eventually.js';
import { constraintsIn } from '../../declaration/record/decorator.js';
import type {
  Constraint,
  ConstraintOptions,
  InstanceOf,
  PartsOn,
  Subject,
} from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import {
  hasUserCode,
  haveExactSchemas,
  inherited,
  joinSql,
  type NeedsOf,
  type PartList,
  passes,
  passesBuiltIn,
  prepareChecks,
  schemasOf,
} from './parts.js';

/** At least one of these constraints passes; they are tried in order. Null passes if any of them accepts it. */
export const AnyOf = defineFactory<
  <Parts extends PartList, Target = unknown, Key = never, Place = never, Owner = InstanceOf<Target>>(
    parts: Parts & PartsOn<Target, Subject<Target, Key, Place>>,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'AnyOf', { all: NeedsOf<Parts> }, Target, Key, Place>
>({
  name: 'AnyOf',
  message: 'must meet at least one of its rules',
  arity: 1,
  parts: ([parts]: [unknown]) => ({ on: 'value', constraints: constraintsIn(parts), separate: false }),
  prepare(target, [given]: [unknown]) {
    const parts = prepareChecks(target, given);
    return {
      ...inherited(parts),
      refusesAbsent: parts.every((part) => part.refusesAbsent),
      refusesNull: parts.every((part) => part.refusesNull),
      test: (value, moment) => parts.some((part) => passesBuiltIn(part, value, moment)),
      ...(hasUserCode(parts) && { ask: (value, context) => someInTurn(parts, (part) => passes(part, value, context)) }),
      jsonSchema: () => ({ anyOf: schemasOf(parts) }),
      exactSchema: haveExactSchemas(parts),
      sql: (column) => joinSql(parts, column, 'OR'),
    };
  },
});
