import { demand } from '../../declaration/problems.js';
import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { defineFactory } from '../kit/define-built-in.js';
import { allOrNoneSchema } from '../kit/schema-logic.js';
import { GIVEN_TOGETHER } from './all-or-none-of.js';
import { countGiven, isGiven } from './given.js';
import { demandKinds, labelsOf, namesIn, readFieldList } from './named-fields.js';
import { allOrNoneSql, comparisonSql, onColumns, sqlJoined } from './sql-logic.js';

/** The options of `CompareStrings`. */
export interface CompareStringsOptions {
  /** How the strings are compared, `'equal'` by default. With `'notEqual'`, no two may be the same. */
  mode?: 'equal' | 'equalIgnoreCase' | 'notEqual' | 'notEqualIgnoreCase';
  /** Null and absent fields are left out of the comparison, and do not fail it. */
  allowNull?: boolean;
}

type Text = string | null | undefined;

const MODES = ['equal', 'equalIgnoreCase', 'notEqual', 'notEqualIgnoreCase'];

function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((item, index) => items.slice(index + 1).map((other): [Item, Item] => [item, other]));
}

/** The strings are all equal, or all differ. All null passes; some null fails, unless `allowNull`. Reported on the object. */
export const CompareStrings = defineFactory<
  <const Field extends string, Target = unknown, Owner = InstanceOf<Target>>(
    fields: readonly Field[],
    options?: CompareStringsOptions & ConstraintOptions<Owner>,
  ) => ClassConstraint<'CompareStrings', Field, 'string', Target>
>({
  name: 'CompareStrings',
  message: {
    default: '[{fields}] must be equal',
    notEqual: '[{fields}] must differ from each other',
    incomplete: GIVEN_TOGETHER,
  },
  arity: 1,
  options: ['mode', 'allowNull'],
  fieldNames: namesIn,
  prepareObject(target, [names]: [unknown], { mode = 'equal', allowNull = false }: CompareStringsOptions) {
    demand(MODES.includes(mode), `mode must be one of: ${MODES.join(', ')}.`);
    demandBoolean('allowNull', allowNull);
    const fields = readFieldList(target, names, 2);
    demandKinds(fields, ['string']);
    const wantsEqual = mode.startsWith('equal');
    const ignoresCase = mode.endsWith('IgnoreCase');

    const pairHolds = (first: Text, second: Text): boolean => {
      if (!isGiven(first)) return allowNull || !isGiven(second);
      if (!isGiven(second)) return allowNull;
      return (first === second || (ignoresCase && first.toLowerCase() === second.toLowerCase())) === wantsEqual;
    };
    const pairs = pairsOf([...fields.keys()]);
    const allHold = (...texts: Text[]): boolean => pairs.every(([left, right]) => pairHolds(texts[left], texts[right]));
    const write = (...columns: string[]): string | undefined =>
      sqlJoined('AND', [
        ...(allowNull ? [] : [allOrNoneSql(...columns)]),
        ...pairsOf(columns).map(([left, right]) => comparisonSql(left, wantsEqual ? '=' : '<>', right)),
      ]);
    return {
      fields,
      params: { fields: labelsOf(fields), mode },
      holds: fields.length === 2 ? pairHolds : allHold,
      variant(texts: Text[]) {
        if (!allowNull && countGiven(texts) < texts.length) return 'incomplete';
        return wantsEqual ? 'default' : 'notEqual';
      },
      usualVariant: wantsEqual ? 'default' : 'notEqual',
      jsonSchema: (terms) => (allowNull ? undefined : allOrNoneSchema(terms, fields)),
      // What PostgreSQL's lower() does depends on the database's locale.
      sql: (terms) => (ignoresCase ? undefined : onColumns(terms, fields, write)),
    };
  },
});
