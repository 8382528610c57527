// `@IsOptional` and `@ValidateIf`, which switch all of a field's rules off.
import type { Expression } from 'typescript';
import { ts } from '../../../source/compiler.js';
import { unwrapped } from '../../../source/read/syntax.js';
import { code, type Code } from '../../code/code.js';
import type { Mark } from '../../read/marks.js';
import { checkerOf } from '../../read/names.js';

export interface Conditions {
  readonly skipsAbsent: boolean;
  readonly skipsNull: boolean;
  /** The conditions that may switch the rules off for a value that is there. */
  readonly others: readonly Mark[];
}

/** What a condition lets pass, if all that it asks is whether the field's own value is there. */
function skippedByTest(given: Expression | undefined, key: string): string[] | undefined {
  const test = given && unwrapped(given);
  if (!test || !ts.isArrowFunction(test) || ts.isBlock(test.body)) return undefined;
  const [owner, value] = test.parameters.map((each) => each.name.getText());
  const skipped = test.body
    .getText()
    .split('&&')
    .map((term) => {
      const [operand, operator, nothing = '', more] = term.trim().split(/\s+/);
      const isOnItself = operand === value || operand === `${owner}.${key}`;
      if (!isOnItself || more || !['null', 'undefined'].includes(nothing)) return undefined;
      return operator === '!=' ? ['undefined', 'null'] : operator === '!==' ? [nothing] : undefined;
    });
  return skipped.includes(undefined) ? undefined : (skipped.flat() as string[]);
}

function skippedBy({ name, args }: Mark, key: string): string[] | undefined {
  if (name === 'IsOptional') return ['undefined', 'null'];
  return name ? skippedByTest(args[0], key) : undefined;
}

export function conditionsIn(marks: readonly Mark[], key: string): Conditions {
  const conditions = marks.filter(({ roles }) => roles.has('condition'));
  const skipped = conditions.flatMap((mark) => skippedBy(mark, key) ?? []);
  return {
    skipsAbsent: skipped.includes('undefined'),
    skipsNull: skipped.includes('null'),
    others: conditions.filter((mark) => !skippedBy(mark, key)),
  };
}

/** Whether it is a decorator of the app's whose conditions never switch the rules off for a value that is there. */
export function asksOnlyForPresence({ name, calls }: Mark, key: string): boolean {
  const tests = calls.filter(({ expression }) => expression.getText().endsWith('ValidateIf'));
  return !name && tests.every((test) => skippedByTest(test.arguments[0], key));
}

/** The condition as an `applyIf`, which gets only the owner and must return a boolean. */
export function applyIfOf({ name, args: [given] }: Mark): Code | undefined {
  const test = name && given ? unwrapped(given) : undefined;
  if (!test || !ts.isArrowFunction(test) || ts.isBlock(test.body) || test.parameters.length !== 1) return undefined;
  const isBoolean = checkerOf(test).getTypeAtLocation(test.body).flags & ts.TypeFlags.BooleanLike;
  return isBoolean ? [test] : code`(${test.parameters}) => Boolean(${unwrapped(test.body)})`;
}
