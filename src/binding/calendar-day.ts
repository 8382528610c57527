// A date sent without a time is compared by day. The `Date` remembers that, so that checking it again agrees.

const DAY = Symbol.for('nestjs-constraints.day');

interface Mark {
  readonly time: number;
  readonly epochDay: number;
}

/** A date that stands for a whole calendar day, counted from 1970-01-01. */
export function dateForDay(time: number, epochDay: number): Date {
  return Object.defineProperty(new Date(time), DAY, { value: { time, epochDay } satisfies Mark });
}

/** The calendar day of a date that was sent without a time, and not changed since. */
export function dayOf(date: Date): number | undefined {
  const mark = (date as { [DAY]?: Mark })[DAY];
  return mark?.time === date.getTime() ? mark.epochDay : undefined;
}
