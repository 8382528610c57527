// A date that was sent without its smaller units lasts for a while: a day, a month, a minute. The `Date` remembers that,
// so that checking it again agrees.

const DAY = Symbol.for('nestjs-constraints.day');

export interface Period {
  readonly time: number;
  /** Its first calendar day, counted from 1970-01-01, if it was sent without a time. */
  readonly epochDay: number | undefined;
  /** How long it lasts: in days if it has `epochDay`, and else in milliseconds. By default, 1. */
  readonly length?: number;
}

export function dateForPeriod(period: Period): Date {
  return Object.defineProperty(new Date(period.time), DAY, { value: period });
}

/** A date that stands for a whole calendar day, counted from 1970-01-01. */
export function dateForDay(time: number, epochDay: number): Date {
  return dateForPeriod({ time, epochDay, length: 1 });
}

/** What a date stands for, if that is more than an instant and it was not changed since. */
export function periodOf(date: Date): Period | undefined {
  const period = (date as { [DAY]?: Period })[DAY];
  return period?.time === date.getTime() ? period : undefined;
}

/** The calendar day of a date that was sent without a time, and not changed since. */
export function dayOf(date: Date): number | undefined {
  return periodOf(date)?.epochDay;
}
