// What `DatesMatch`, `StartDateField` and `EndDateField` share.
import { isoInstant } from '../../binding/iso-date.js';
import type { ObjectTarget } from '../../declaration/model/definition.js';
import type { ObjectRuleBody } from '../../declaration/model/object-rule-body.js';
import type { TimeFormat } from '../../declaration/model/rule-body.js';
import type { FieldPath } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { readTimeText, timeFormatsOf } from '../time/time-text.js';
import { isGiven } from './given.js';
import { demandKinds, kindOfField, type Pair, sourceName } from './named-fields.js';
import { comparisonSql, onColumns } from './sql-logic.js';

type Point = Date | string | null | undefined;

export const NOT_BEFORE_START = 'must not be before {start}';
export const UNREADABLE_DATES = {
  unreadableStart: 'cannot be compared with {start}, which is not an ISO date or a date-time with an offset',
  unreadableEnd: 'must be an ISO date or a date-time with an offset',
  misformatted: 'cannot be compared with {start} until both are in the expected format',
};

/**
 * Makes a function that returns a point's instant. For a string that is no date it returns NaN, which fails every
 * comparison.
 */
function instantReader(formats: readonly TimeFormat[]): (point: Date | string) => number {
  if (formats.length === 0) return (point) => (typeof point === 'string' ? isoInstant(point) : point.getTime());
  // Two local times are in the same order in any zone.
  return (point) => readTimeText(point as string, formats, 'UTC')?.getTime() ?? NaN;
}

function demandSameClock(fields: Pair): void {
  const differ = (has: (format: TimeFormat) => boolean): boolean =>
    new Set(fields.map(({ field }) => timeFormatsOf(field.type).some(has))).size > 1;
  const names = fields.map((field) => `'${sourceName(field)}'`).join(' and ');
  demand(
    !differ(({ hasYear }) => !hasYear),
    `cannot compare ${names}, as only one has a year. Give both the same format.`,
  );
  demand(
    !differ(({ usesZoneSetting }) => usesZoneSetting),
    `cannot compare ${names}, as only one is a string in local time. Give its format a timeZone, or make it a Date.`,
  );
}

/** `outOfOrder` is the variant for two good dates in the wrong order. */
export function dateRangeRule(fields: Pair, inclusive: boolean, outOfOrder: string): ObjectRuleBody {
  demandKinds(fields, ['date', 'string']);
  demandSameClock(fields);
  const [startFormats, endFormats] = [timeFormatsOf(fields[0].field.type), timeFormatsOf(fields[1].field.type)];
  const [startOf, endOf] = [instantReader(startFormats), instantReader(endFormats)];
  return {
    fields,
    reportOn: [fields[1]],
    params: { start: fields[0].label, end: fields[1].label },
    holds: inclusive
      ? (start: Point, end: Point) => !isGiven(start) || !isGiven(end) || startOf(start) <= endOf(end)
      : (start: Point, end: Point) => !isGiven(start) || !isGiven(end) || startOf(start) < endOf(end),
    variant([start, end]: [Date | string, Date | string]) {
      if (Number.isNaN(endOf(end))) return endFormats.length > 0 ? 'misformatted' : 'unreadableEnd';
      if (Number.isNaN(startOf(start))) return startFormats.length > 0 ? 'misformatted' : 'unreadableStart';
      return outOfOrder;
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
