import { dayOf } from '../../binding/calendar-day.js';
import { dateTimeInstant, isoInstant, leadingDay } from '../../binding/iso-date.js';
import type { ValueTarget } from '../../declaration/model/definition.js';
import type { Moment, RuleBody } from '../../declaration/model/rule-body.js';
import { calendar } from './today.js';

/** The wording of the variant `notIso`, for a string that cannot be compared at all. */
export const NOT_ISO = 'must be a real date in the form yyyy-MM-dd, or a date-time with an offset';

/**
 * A rule on how far a value lies after the present: in days if it has no time, and else in milliseconds.
 * For a string that is no ISO date, `holds` gets NaN.
 */
export function againstNow({ type }: ValueTarget, holds: (ahead: number) => boolean): RuleBody {
  const today = calendar();
  if (type.kind === 'string') {
    return {
      variant: (text: unknown) => (typeof text === 'string' && Number.isNaN(isoInstant(text)) ? 'notIso' : 'default'),
      test: (text: string, moment: Moment) =>
        holds(text.length === 10 ? leadingDay(text) - today(moment) : dateTimeInstant(text) - moment.now().getTime()),
    };
  }
  return {
    test(date: Date, moment: Moment) {
      const day = dayOf(date);
      return holds(day === undefined ? date.getTime() - moment.now().getTime() : day - today(moment));
    },
  };
}
