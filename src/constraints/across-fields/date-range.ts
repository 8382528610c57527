// What `DatesMatch` and the two markers share.
import { isoInstant } from '../../binding/iso-date.js';
import type { ObjectTarget } from '../../declaration/model/definition.js';
import type { ObjectRuleBody } from '../../declaration/model/object-rule-body.js';
import type { FieldPath } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { isGiven } from './given.js';
import { demandKinds, kindOfField, type Pair, sourceName } from './named-fields.js';
import { comparisonSql, onColumns } from './sql-logic.js';

type Point = Date | string | null | undefined;

export const NOT_BEFORE_START = 'must not be before {start}';
export const UNREADABLE_DATES = {
  unreadableStart: 'cannot be compared with {start}, which is not an ISO date or a date-time with an offset',
  unreadableEnd: 'must be an ISO date or a date-time with an offset',
};

/** NaN, which fails every comparison, for a string that is no ISO date. */
function instantOf(point: Date | string): number {
  return typeof point === 'string' ? isoInstant(point) : point.getTime();
}

function isAfter(start: Point, end: Point): boolean {
  return !isGiven(start) || !isGiven(end) || instantOf(start) < instantOf(end);
}

function isNotBefore(start: Point, end: Point): boolean {
  return !isGiven(start) || !isGiven(end) || instantOf(start) <= instantOf(end);
}

/** `outOfOrder` is the variant for two good dates in the wrong order. */
export function dateRangeRule(fields: Pair, inclusive: boolean, outOfOrder: string): ObjectRuleBody {
  demandKinds(fields, ['date', 'string']);
  return {
    fields,
    reportOn: [fields[1]],
    params: { start: fields[0].label, end: fields[1].label },
    holds: inclusive ? isNotBefore : isAfter,
    variant([start, end]: [Date | string, Date | string]) {
      if (Number.isNaN(instantOf(end))) return 'unreadableEnd';
      return Number.isNaN(instantOf(start)) ? 'unreadableStart' : outOfOrder;
    },
    usualVariant: outOfOrder,
    sql: (terms) =>
      fields.every((field) => kindOfField(field) === 'date')
        ? onColumns(terms, fields, (start, end) => comparisonSql(start, inclusive ? '<=' : '<', end))
        : undefined,
  };
}

function markedField(target: ObjectTarget, marker: string): FieldPath {
  const [field, ...others] = target.fieldsWith(marker);
  demand(field, `has no partner. Put @${marker}() on another field of this class.`);
  demand(
    others.length === 0,
    `finds @${marker} on ${[field, ...others].map(sourceName).join(' and ')}. ` +
      'Keep one, and use @DatesMatch for each further range.',
  );
  return field;
}

/** The one start and the one end that a class marks. */
export function markedRange(target: ObjectTarget): Pair {
  const range = [markedField(target, 'StartDateField'), markedField(target, 'EndDateField')] as const;
  demand(range[0].field !== range[1].field, 'is on the same field as its partner. Move one of them.');
  return range;
}
