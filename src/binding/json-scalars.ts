// Each reader returns the typed value, or `undefined` for a value that is not of its type.
import { dateForDay } from './calendar-day.js';
import { dateTimeInstant, isoInstant, MS_PER_DAY, respelt } from './iso-date.js';
import { isDate } from './shapes.js';

/** Making a bigint takes more than linear time, so its length has a bound. */
export const BIGINT_TEXT = /^[+-]?\d{1,1000}$/;

export function readJsonDate(raw: unknown, plusAsSpace: boolean = false): Date | undefined {
  if (typeof raw !== 'string') return isDate(raw) ? raw : undefined;
  const time = isoInstant(raw, plusAsSpace);
  if (Number.isNaN(time)) return undefined;
  return raw.length === 10 ? dateForDay(time, time / MS_PER_DAY) : new Date(time);
}

/** Whether a refused date is a date-time that lacks nothing but its offset. */
export function lacksOffset(raw: unknown): boolean {
  return typeof raw === 'string' && !Number.isNaN(dateTimeInstant(respelt(raw, false), 'optional'));
}

export function readJsonBigInt(raw: unknown): bigint | undefined {
  if (typeof raw === 'bigint') return raw;
  return (typeof raw === 'string' ? BIGINT_TEXT.test(raw) : Number.isSafeInteger(raw))
    ? BigInt(raw as string)
    : undefined;
}
