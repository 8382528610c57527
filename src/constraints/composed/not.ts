import { after } from '../../declaration/eventually.js';
import { demand } from '../../declaration/problems.js';
import { constraintsIn } from '../../declaration/record/decorator.js';
import type {
  Composable,
  Constraint,
  ConstraintOptions,
  InstanceOf,
  PartOn,
  Subject,
} from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { hasExactSchema } from '../kit/schema-logic.js';
import { conjunction } from './all-of.js';
import { inherited, passes, passesBuiltIn, prepareChecks } from './parts.js';

/** The value does not meet the constraint. Null and absent pass. */
export const Not = defineFactory<
  <Need, Target = unknown, Key = never, Place = never, Owner = InstanceOf<Target>>(
    part: Composable<Need> &
      PartOn<
        Target,
        Subject<Target, Key, Place>,
        'Give one constraint, called: Email(), not Email. Wrap several in AllOf or AnyOf'
      >,
    options?: ConstraintOptions<Owner>,
  ) => Constraint<'Not', { all: [Need] }, Target, Key, Place>
>({
  name: 'Not',
  message: 'must not meet the rule {rule}',
  arity: 1,
  parts([part]: [unknown]) {
    demand(!Array.isArray(part), 'takes one constraint. Wrap several in AllOf or AnyOf.');
    return { on: 'value', constraints: constraintsIn(part), separate: false };
  },
  prepare(target, [given]: [unknown]) {
    const part = conjunction(prepareChecks(target, given));
    const negated = { ...inherited([part]), params: { rule: constraintsIn(given)[0]?.definition.name } };
    if (part.ask)
      return { ...negated, ask: (value, context) => after(passes(part, value, context), (holds) => !holds) };
    return {
      ...negated,
      test: (value, moment) => !passesBuiltIn(part, value, moment),
      jsonSchema: () => (hasExactSchema(part) ? { not: part.jsonSchema?.() } : undefined),
      exactSchema: hasExactSchema(part),
      sql(column) {
        const expression = part.sql?.(column);
        return expression && `NOT (${expression})`;
      },
    };
  },
});
