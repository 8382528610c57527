import { epochDay, MS_PER_DAY } from '../../binding/iso-date.js';

export type DateUnit =
  'year' | 'month' | 'day' | 'dayOfYear' | 'weekday' | 'halfDay' | 'hour' | 'minute' | 'second' | 'fraction' | 'offset';

/**
 * What a text says of each unit that it has. Months, days and weekdays count from 1.
 * `halfDay` is in hours, and `fraction` and `offset` are in milliseconds.
 */
export type UnitValues = Partial<Record<DateUnit, number>>;

/** Used for a missing year, so that `dd/MM` takes 29/02. */
const LEAP_YEAR = 2000;

/** The epoch day, or NaN if the month or the year is too short for it. */
function calendarDay({ year = LEAP_YEAR, month = 1, day = 1, dayOfYear }: UnitValues): number {
  const found = epochDay(year, month, dayOfYear ?? day);
  const end = dayOfYear !== undefined || month === 12 ? epochDay(year + 1, 1, 1) : epochDay(year, month + 1, 1);
  return found < end ? found : NaN;
}

/** The wall time for values that are each within their unit's range, or NaN if the calendar has no such day. */
export function wallTime(values: UnitValues): number {
  const { halfDay = 0, hour = 0, minute = 0, second = 0, fraction = 0 } = values;
  return calendarDay(values) * MS_PER_DAY + (((halfDay + hour) * 60 + minute) * 60 + second) * 1000 + fraction;
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(wall: Date): number {
  return wall.getUTCDay() || 7;
}

/** How long the smallest unit among these lasts: in milliseconds if they have a time, and else in days. */
export function lengthOf(values: UnitValues): number {
  const { year = LEAP_YEAR, month, day, dayOfYear, hour, minute, second, fraction } = values;
  if (fraction !== undefined) return 1;
  if (second !== undefined) return 1000;
  if (minute !== undefined) return 60_000;
  if (hour !== undefined) return 3_600_000;
  if ((day ?? dayOfYear) !== undefined) return 1;
  const end = month === undefined || month === 12 ? epochDay(year + 1, 1, 1) : epochDay(year, month + 1, 1);
  return end - epochDay(year, month ?? 1, 1);
}
