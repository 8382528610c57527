// What the composed constraints need of their parts, when these are judged together and reported as one.
import type { Composable } from '../../declaration/decorator-types.js';
import { constraintsIn } from '../../declaration/decorator.js';
import type { AskContext, JsonSchema, Moment, RuleBody, ValueTarget } from '../../declaration/definition.js';
import { after, type Eventually } from '../../declaration/eventually.js';

export type OneOrMore = Composable | readonly Composable[];

export type NeedsOf<Parts extends OneOrMore> =
  Parts extends Composable<infer Need>
    ? [Need]
    : { [Index in keyof Parts]: Parts[Index] extends Composable<infer Need> ? Need : never };

export function prepareParts(target: ValueTarget, parts: unknown, on?: 'elements' | 'keys'): RuleBody[] {
  return constraintsIn(parts).map((part) => target.prepare(part, on));
}

/** The verdict of a part's built-in hooks on a value that is not null. A look-up only judges here, and changes nothing. */
export function passesBuiltIn({ reader, presence, limit, test }: RuleBody, given: unknown, moment: Moment): boolean {
  const value = (reader && !reader.holds(given) ? reader.read(given, false) : given) as never;
  return (
    value !== undefined && presence?.(value) !== false && limit?.(value) !== false && test?.(value, moment) !== false
  );
}

/** The verdict of a part's user code. What that would report is dropped, since the whole has one violation. */
export function passesAsk({ ask, params = {} }: RuleBody, value: unknown, context: AskContext): Eventually<boolean> {
  if (!ask) return true;
  let isReported = false;
  const note = { value: (): void => void (isReported = true) };
  const quiet = Object.create(context, { addViolation: note, addIssue: note, params: { value: params } }) as AskContext;
  return after(ask(value as never, quiet), (verdict) => verdict === true && !isReported);
}

export function passes(part: RuleBody, value: unknown, context: AskContext): Eventually<boolean> {
  return passesBuiltIn(part, value, context.moment) && passesAsk(part, value, context);
}

export function hasUserCode(parts: readonly RuleBody[]): boolean {
  return parts.some((part) => part.ask);
}

/** What any whole has from its parts. */
export function inherited(parts: readonly RuleBody[]): RuleBody {
  return {
    validatorClasses: parts.flatMap((part) => part.validatorClasses ?? []),
    shallow: parts.every((part) => part.shallow === true || !part.test),
  };
}

export function schemasOf(parts: readonly RuleBody[]): JsonSchema[] {
  return parts.map((part) => part.jsonSchema?.() ?? {});
}

export function joinSql(parts: readonly RuleBody[], column: string, operator: 'AND' | 'OR'): string | undefined {
  const expressions = parts.map((part) => part.sql?.(column));
  return expressions.includes(undefined) ? undefined : expressions.map((each) => `(${each})`).join(` ${operator} `);
}
