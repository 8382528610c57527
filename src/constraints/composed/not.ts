import type { Composable, Constraint, ConstraintOptions } from '../../declaration/decorator-types.js';
import { constraintsIn } from '../../declaration/decorator.js';
import { defineFactory } from '../../declaration/define-built-in.js';
import { after } from '../../declaration/eventually.js';
import { conjunction } from './all-of.js';
import { inherited, passes, passesBuiltIn, prepareParts } from './parts.js';

/** The constraint does not hold. Null and absent pass. */
export const Not = defineFactory<
  <Need, Owner = unknown>(part: Composable<Need>, options?: ConstraintOptions<Owner>) => Constraint<'Not', Need, Owner>
>({
  name: 'Not',
  message: 'must not meet the rule {rule}',
  arity: 1,
  parts: ([part]: [unknown]) => ({ on: 'value', constraints: constraintsIn(part), separate: false }),
  prepare(target, [given]: [unknown]) {
    const part = conjunction(prepareParts(target, given));
    const negated = { ...inherited([part]), params: { rule: constraintsIn(given)[0]?.definition.name } };
    if (part.ask)
      return { ...negated, ask: (value, context) => after(passes(part, value, context), (holds) => !holds) };
    return {
      ...negated,
      test: (value, moment) => !passesBuiltIn(part, value, moment),
      jsonSchema: () => (part.exactSchema ? { not: part.jsonSchema?.() } : undefined),
      exactSchema: part.exactSchema === true,
      sql(column) {
        const expression = part.sql?.(column);
        return expression && `NOT (${expression})`;
      },
    };
  },
});
