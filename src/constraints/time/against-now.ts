import { periodOf } from '../../binding/calendar-day.js';
import { isoInstant, leadingDay } from '../../binding/iso-date.js';
import type { ValueTarget } from '../../declaration/model/definition.js';
import type { Moment, RuleBody } from '../../declaration/model/rule-body.js';
import { timeFormatsOf, timeRule } from './time-text.js';
import { calendar } from './today.js';

/**
 * A rule on whether a value lies after the present (above 0), before it, or lasts through it (0): by days if it has no
 * time, and else by milliseconds.
 */
export function againstNow({ type }: ValueTarget, holds: (ahead: number) => boolean): RuleBody {
  const today = calendar();
  const onDate = (date: Date, moment: Moment): boolean => {
    const period = periodOf(date);
    const day = period?.epochDay;
    const ahead = day === undefined ? date.getTime() - moment.now().getTime() : day - today(moment);
    return holds(ahead < 0 && -ahead < (period?.length ?? 1) ? 0 : ahead);
  };
  const rule = timeRule(type, onDate, 'default');
  if (type.kind !== 'string' || timeFormatsOf(type).length > 0) return rule;
  // ISO text needs no `Date`, which costs more than reading it. NaN fails every comparison.
  return {
    ...rule,
    test: (text: string, moment: Moment) =>
      holds(text.length === 10 ? leadingDay(text) - today(moment) : isoInstant(text) - moment.now().getTime()),
  };
}
