// How the rules that compare times read a string: by the formats that its constraints name, and else as ISO text.
import { UNESCAPED_PLUS } from '../../binding/binding-rules.js';
import { readJsonDate } from '../../binding/json-scalars.js';
import type { Moment, RuleBody, TimeFormat } from '../../declaration/model/rule-body.js';
import type { ValueType } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';

/** The wording of the variant `notIso`, for a string that cannot be compared at all. */
export const NOT_ISO = 'must be a real date in the form yyyy-MM-dd, or a date-time with an offset';

export function timeFormatsOf(type: ValueType): readonly TimeFormat[] {
  return (type.kind === 'string' && type.timeFormats) || [];
}

export function readTimeText(text: string, formats: readonly TimeFormat[], timeZone: string): Date | undefined {
  for (const format of formats) {
    const date = format.read(text, timeZone);
    if (date) return date;
  }
  return readJsonDate(text);
}

/** A rule on a `Date` or on a date string. `usual` is the variant for a real date that fails. */
export function timeRule(type: ValueType, holds: (date: Date, moment: Moment) => boolean, usual: string): RuleBody {
  if (type.kind !== 'string') return { test: holds, variant: usual };
  const formats = timeFormatsOf(type);
  demand(
    formats.every(({ hasYear }) => hasYear),
    'cannot place a date whose format has no year. Add yyyy to the format, or remove this rule.',
  );
  return {
    test(text: string, moment) {
      const date = readTimeText(text, formats, moment.timeZone);
      return date !== undefined && holds(date, moment);
    },
    variant: (text: string) => (readTimeText(text, formats, 'UTC') ? usual : 'notIso'),
    usualVariant: usual,
    cause(text: string, isText) {
      if (readTimeText(text, formats, 'UTC')) return undefined;
      return formats[0]?.cause(text, isText) ?? (isText && readJsonDate(text, true) ? UNESCAPED_PLUS : undefined);
    },
  };
}
