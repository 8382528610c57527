// What `DateMin` and `DateMax` share.
import { dayOf, periodOf } from '../../binding/calendar-day.js';
import { MS_PER_DAY } from '../../binding/iso-date.js';
import { readJsonDate } from '../../binding/json-scalars.js';
import type { Moment, RuleBody } from '../../declaration/model/rule-body.js';
import type { ValueType } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { timeRule } from './time-text.js';
import { instantAt, perZone, type ZoneOffset } from './time-zone.js';

/** A first and a last day or millisecond, both included. */
type Span = readonly [first: number, last: number];

/** The bound in both units, so that no value has to be placed in a zone. */
function spansOf(time: number, day: number | undefined, zone: ZoneOffset): { days: Span; instants: Span } {
  if (day === undefined) {
    const itsDay = Math.floor((time + zone(time)) / MS_PER_DAY);
    return { days: [itsDay, itsDay], instants: [time, time] };
  }
  const startOf = (each: number): number => instantAt(each * MS_PER_DAY, zone).time;
  return { days: [day, day], instants: [startOf(day), startOf(day + 1) - 1] };
}

/**
 * The value is on the allowed side of `given`, which is the parameter `name`. A value and a bound that overlap count as
 * equal.
 */
export function dateBoundRule(
  type: ValueType,
  name: 'min' | 'max',
  given: unknown,
  inclusive: unknown = true,
): RuleBody {
  const bound = readJsonDate(given);
  demand(bound, "takes a Date, a day such as '2030-06-15', or a date-time with an offset.");
  demandBoolean('inclusive', inclusive);
  const [time, day] = [bound.getTime(), dayOf(bound)];
  const spansIn = perZone((zone) => spansOf(time, day, zone));
  const holds = (date: Date, moment: Moment): boolean => {
    const { days, instants } = spansIn(moment.timeZone);
    const period = periodOf(date);
    const [first, last] = period?.epochDay === undefined ? instants : days;
    const start = period?.epochDay ?? date.getTime();
    if (start > last) return name === 'min';
    return start + (period?.length ?? 1) <= first ? name === 'max' : inclusive;
  };
  return {
    ...timeRule(type, holds, inclusive ? 'default' : 'exclusive'),
    params: { [name]: typeof given === 'string' ? given : bound.toISOString(), inclusive },
  };
}
