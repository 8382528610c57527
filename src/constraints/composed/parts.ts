// What the composed constraints need of their parts, when those are checked together and reported as one.
import { after, type Eventually } from '../../declaration/eventually.js';
import type { ValueTarget } from '../../declaration/model/definition.js';
import type { AskAll, JsonSchema, Moment, RuleBody, UserRuleContext } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import { constraintsIn } from '../../declaration/record/decorator.js';
import type { Composable, PartOn, PartsOn } from '../../declaration/typing/decorator-types.js';
import { hasExactSchema } from '../kit/schema-logic.js';

/** The `[]` makes every version of the compiler keep the type of each member of a list that is written out. */
export type PartList = readonly Composable[] | readonly [];

type NeedOf<Part> = Part extends Composable<infer Need> ? { parts: [Need] } : never;

/** A list of unknown length, such as one kept in a constant, has one need for all of its members. */
export type NeedsOf<Parts extends PartList> = Parts extends readonly [] | readonly [unknown, ...unknown[]]
  ? { -readonly [Index in keyof Parts]: Parts[Index] extends Composable<infer Need> ? Need : never }
  : [NeedOf<Parts[number]>];

export type CallThem = 'Give constraints, each one called: Email(), not Email';

/** One constraint, which has `Need`, or a list of them. The compiler prints `_Fix` when it is given anything else. */
export type OneOrMore<Need, Parts, Target, Value, _Fix> = Composable<Need> | Parts | PartsHint<Target, Value>;

/** No argument has this type. It tells the parts where they are declared, which an intersection would do at more cost. */
interface PartsHint<Target, Value> extends PartOn<Target, Value>, PartsOn<Target, Value> {
  readonly '~need': never;
}

export function prepareParts(target: ValueTarget, parts: unknown, on?: 'elements' | 'keys'): RuleBody[] {
  return constraintsIn(parts).map((part) => target.prepare(part, on));
}

/**
 * Prepares parts that only check a bound value. One that parses a `Date` is refused, as the plain check of the type
 * would reject its text first.
 */
export function prepareChecks(target: ValueTarget, parts: unknown, on?: 'elements' | 'keys'): RuleBody[] {
  const bodies = prepareParts(target, parts, on);
  const { type } = on === 'elements' && 'element' in target.type ? target.type.element : target;
  demand(
    type.kind !== 'date' || !bodies.some((body) => body.reader),
    'only checks, so a part of it cannot parse a Date. Use @Convert, or make this a string.',
  );
  return bodies;
}

/**
 * The verdict of a part's built-in hooks on a value that is not null. A look-up only checks here, and changes nothing.
 */
export function passesBuiltIn({ reader, presence, limit, test }: RuleBody, given: unknown, moment: Moment): boolean {
  const value = (reader && !reader.holds(given) ? reader.read(given, false) : given) as never;
  return (
    value !== undefined && presence?.(value) !== false && limit?.(value) !== false && test?.(value, moment) !== false
  );
}

/** The verdict of a part's user code. The violations that it adds are dropped, since the composed rule reports one. */
export function passesAsk(
  { ask, params = {} }: RuleBody,
  value: unknown,
  context: UserRuleContext,
): Eventually<boolean> {
  if (!ask) return true;
  let isReported = false;
  const note = { value: (): void => void (isReported = true) };
  const quiet: UserRuleContext = Object.create(context, {
    addViolation: note,
    addIssue: note,
    addBrokenRule: note,
    // The composed rule needs this verdict now, so the value is a batch of one.
    askTogether: { value: (askAll: AskAll) => after(askAll([value], [quiet]), ([verdict]) => verdict) },
    params: { value: params },
  }) as UserRuleContext;
  return after(ask(value as never, quiet), (verdict) => verdict === true && !isReported);
}

export function passes(part: RuleBody, value: unknown, context: UserRuleContext): Eventually<boolean> {
  return passesBuiltIn(part, value, context.moment) && passesAsk(part, value, context);
}

export function hasUserCode(parts: readonly RuleBody[]): boolean {
  return parts.some((part) => part.ask);
}

/** What every composed rule inherits from its parts. */
export function inherited(parts: readonly RuleBody[]): RuleBody {
  return {
    validatorClasses: parts.flatMap((part) => part.validatorClasses ?? []),
    shallow: parts.every((part) => part.shallow === true || !part.test),
  };
}

/** A look-up that only checks also passes a member's value, which its own schema may not list. */
function checkingSchema({ reader, choices, jsonSchema }: RuleBody): JsonSchema {
  const own = jsonSchema?.() ?? {};
  if (!reader || reader.isLiteral) return own;
  return choices ? { anyOf: [own, { enum: [...new Set(choices.map((each) => reader.read(each, false)))] }] } : {};
}

export function schemasOf(parts: readonly RuleBody[]): JsonSchema[] {
  return parts.map(checkingSchema);
}

/** Whether `schemasOf` refuses all that the parts do. */
export function haveExactSchemas(parts: readonly RuleBody[]): boolean {
  return parts.every((part) => hasExactSchema(part) && (!part.reader || part.reader.isLiteral));
}

export function joinSql(parts: readonly RuleBody[], column: string, operator: 'AND' | 'OR'): string | undefined {
  // A look-up that only checks leaves its other spellings in the column, and a part's SQL knows only the values.
  const expressions = parts.map((part) => (part.reader && !part.reader.isLiteral ? undefined : part.sql?.(column)));
  return expressions.includes(undefined) ? undefined : expressions.map((each) => `(${each})`).join(` ${operator} `);
}
