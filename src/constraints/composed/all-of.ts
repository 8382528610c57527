import { DeclarationError } from '../../declaration/declaration-error.js';
import { after, someInTurn } from '../../declaration/eventually.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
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
  passesAsk,
  passesBuiltIn,
  prepareParts,
  schemasOf,
} from './parts.js';

/** One rule that passes when all parts do. Each part still runs in its own phase. */
export function conjunction(parts: readonly RuleBody[]): RuleBody {
  const { reader, choices, namedEnum, jsonSchema: asSent } = parts.find((part) => part.reader) ?? {};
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
    // The other parts check what a look-up or parser returns, which may not be what was sent.
    jsonSchema: () => (reader && !reader.isLiteral ? asSent?.() : { allOf: schemasOf(parts) }),
    exactSchema: haveExactSchemas(parts),
    ...(choices && !reader?.isLiteral && { choices }),
    ...(namedEnum && { namedEnum }),
    sql: (column) => joinSql(parts, column, 'AND'),
  };
}

/**
 * All of these constraints pass. Each reports its own violation; with a `message` there is one violation for the whole.
 * Null is passed on to the parts. Keep an `AllOf` in a constant to reuse it.
 */
export const AllOf = defineFactory<
  <Parts extends PartList, Target = unknown, Key = never, Place = never, Owner = InstanceOf<Target>>(
    parts: Parts & PartsOn<Target, Subject<Target, Key, Place>>,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'AllOf', { parts: NeedsOf<Parts> }, Target, Key, Place>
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
  // Reached only with a message: without one, each part is applied by itself.
  prepareObject() {
    throw new DeclarationError('on a class reports each part by itself. Give the message to the parts.');
  },
});
