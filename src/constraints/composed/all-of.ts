import type { Composable, Constraint, ConstraintOptions } from '../../declaration/decorator-types.js';
import { constraintsIn } from '../../declaration/decorator.js';
import { defineFactory } from '../../declaration/define-built-in.js';
import type { RuleBody } from '../../declaration/definition.js';
import { after, someInTurn } from '../../declaration/eventually.js';
import {
  hasUserCode,
  inherited,
  joinSql,
  type NeedsOf,
  passesAsk,
  passesBuiltIn,
  prepareParts,
  schemasOf,
} from './parts.js';

/** One rule that holds when all parts do. Each part still runs in its own phase. */
export function conjunction(parts: readonly RuleBody[]): RuleBody {
  const { reader } = parts.find((part) => part.reader) ?? {};
  const gate = (hook: 'presence' | 'limit'): RuleBody => {
    const gates = parts.flatMap((part) => part[hook] ?? []);
    return gates.length > 0 ? { [hook]: (value: never) => gates.every((each) => each(value)) } : {};
  };
  return {
    ...inherited(parts),
    ...gate('presence'),
    ...gate('limit'),
    params: Object.fromEntries(parts.flatMap((part) => Object.entries(part.params ?? {}))),
    refusesAbsent: parts.some((part) => part.refusesAbsent),
    refusesNull: parts.some((part) => part.refusesNull),
    ...(reader && { reader }),
    test: (value, moment) => parts.every((part) => passesBuiltIn(part, value, moment)),
    ...(hasUserCode(parts) && {
      ask: (value, context) =>
        after(
          someInTurn(parts, (part) => after(passesAsk(part, value, context), (holds) => !holds)),
          (fails) => !fails,
        ),
    }),
    jsonSchema: () => ({ allOf: schemasOf(parts) }),
    exactSchema: parts.every((part) => part.exactSchema),
    sql: (column) => joinSql(parts, column, 'AND'),
  };
}

/**
 * All of these hold. Each part reports for itself; with a `message` there is one violation for the whole.
 * Null is handed to the parts. Keep one in a constant to reuse it.
 */
export const AllOf = defineFactory<
  <const Parts extends readonly Composable[], Owner = unknown>(
    parts: Parts,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'AllOf', { all: NeedsOf<Parts> }, Owner>
>({
  name: 'AllOf',
  message: 'is not valid',
  arity: 1,
  parts: ([parts]: [unknown], { message }: ConstraintOptions) => ({
    on: 'value',
    constraints: constraintsIn(parts),
    separate: message === undefined,
  }),
  prepare: (target, [parts]: [unknown]) => conjunction(prepareParts(target, parts)),
});
