import { demand } from '../../declaration/problems.js';
import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { isGiven } from './given.js';
import { demandComparable, demandKinds, kindOfField, namesIn, readPair } from './named-fields.js';
import { comparisonSql, onColumns } from './sql-logic.js';

/** How `CompareFields` compares its first field with its second. */
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '!=';

type Operand = number | bigint | Date | null | undefined;

interface Comparison {
  holds(first: Operand, second: Operand): boolean;
  /** The messages are about the second field, so they state the operator's converse. */
  readonly variant: string;
  readonly dateVariant: string;
}

const COMPARISONS: Readonly<Record<ComparisonOperator, Comparison>> = {
  '<': { holds: (a, b) => !isGiven(a) || !isGiven(b) || a < b, variant: 'greater', dateVariant: 'after' },
  '<=': { holds: (a, b) => !isGiven(a) || !isGiven(b) || a <= b, variant: 'notLess', dateVariant: 'notBefore' },
  '>': { holds: (a, b) => !isGiven(a) || !isGiven(b) || a > b, variant: 'less', dateVariant: 'before' },
  '>=': { holds: (a, b) => !isGiven(a) || !isGiven(b) || a >= b, variant: 'notGreater', dateVariant: 'notAfter' },
  // A loose comparison, so that 1 and 1n are equal.
  '!=': { holds: (a, b) => !isGiven(a) || !isGiven(b) || a != b, variant: 'default', dateVariant: 'default' },
};

/** `first operator second` is true of two numbers, bigints or dates. Passes if either is null. Reported on the second. */
export const CompareFields = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    first: Field,
    operator: ComparisonOperator,
    second: Field,
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'CompareFields', Field, 'number' | 'bigint' | 'date', Target>
>({
  name: 'CompareFields',
  message: {
    default: 'must differ from {other}',
    greater: 'must be greater than {other}',
    notLess: 'must be greater than or equal to {other}',
    less: 'must be less than {other}',
    notGreater: 'must be less than or equal to {other}',
    after: 'must be after {other}',
    notBefore: 'must not be before {other}',
    before: 'must be before {other}',
    notAfter: 'must not be after {other}',
  },
  arity: 3,
  fieldNames: ([first, , second]: readonly unknown[]) => namesIn([first, second]),
  prepareObject(target, [first, operator, second]: [unknown, ComparisonOperator, unknown]) {
    demand(
      Object.hasOwn(COMPARISONS, operator),
      `takes an operator between its two fields, one of: ${Object.keys(COMPARISONS).join(', ')}.`,
    );
    const fields = readPair(target, first, second);
    demandKinds(fields, ['number', 'bigint', 'date']);
    const [isDate, isOtherDate] = fields.map((field) => kindOfField(field) === 'date');
    demandComparable(isDate === isOtherDate, fields);
    const { holds, variant, dateVariant } = COMPARISONS[operator];
    return {
      fields,
      reportOn: [fields[1]],
      params: { other: fields[0].label, operator },
      holds: isDate ? (a?: Date | null, b?: Date | null) => holds(a?.getTime(), b?.getTime()) : holds,
      variant: isDate ? dateVariant : variant,
      sql: (terms) => onColumns(terms, fields, (left, right) => comparisonSql(left, operator, right)),
    };
  },
});
