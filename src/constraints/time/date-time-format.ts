import { UNESCAPED_PLUS } from '../../binding/binding-rules.js';
import { isDate } from '../../binding/shapes.js';
import type { Cause } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { type DatePattern, datePattern } from './date-pattern.js';
import { readZone, SKIPPED_TIME } from './time-zone.js';

export interface DateTimeFormatOptions {
  /** The IANA zone of text that has no offset of its own. By default, UTC. */
  timeZone?: string;
}

const WORDING = { default: 'must be a real date or time in the form {pattern}', skipped: SKIPPED_TIME };

function readArguments(pattern: unknown, { timeZone = 'UTC' }: DateTimeFormatOptions): DatePattern {
  demand(typeof pattern === 'string', "takes a pattern, as in @DateTimeFormat('dd/MM/yyyy').");
  return datePattern(pattern, readZone(timeZone));
}

function variantFor({ isSkipped }: DatePattern, raw: unknown): string {
  return typeof raw === 'string' && isSkipped(raw) ? 'skipped' : 'default';
}

function lostPlus({ read }: DatePattern, text: string, isText: boolean): Cause | undefined {
  return isText && read(text, true) ? UNESCAPED_PLUS : undefined;
}

/**
 * The text is a real date or time in exactly this format. On a `Date` field it is the parser. On a string it only
 * checks, and the field's other time constraints read the string in this format. Null and absent pass.
 *
 * The letters are Unicode's: `y` `M` `d` `DDD` `E`, `H` `h` `K` `k` `a` `m` `s` `S`, and `X` `x` `Z` for an offset.
 * Plain letters go in single quotes, and an optional section in `[]`. Names are English, in any case, and a year of two
 * digits is 1950 to 2049. A time that the zone's clocks skip is refused, and one that they show twice is the first.
 * A value is the present for as long as its smallest unit lasts, so `06/30` under `MM/yy` is through June 2030.
 */
export const DateTimeFormat = defineBuiltIn({
  name: 'DateTimeFormat',
  accepts: ['date', 'string'],
  message: WORDING,
  arity: 1,
  options: ['timeZone'],
  timeFormat([pattern]: [pattern: string], options: DateTimeFormatOptions) {
    const format = readArguments(pattern, options);
    const mismatch = { name: 'DateTimeFormat', wording: WORDING, params: { pattern } };
    return {
      read: (text) => format.read(text, false),
      cause: (text, isText) => lostPlus(format, text, isText) ?? { ...mismatch, variant: variantFor(format, text) },
      hasYear: format.hasYear,
      usesZoneSetting: false,
    };
  },
  prepare({ type }, [pattern]: [pattern: string], options: DateTimeFormatOptions) {
    const format = readArguments(pattern, options);
    const { hasYear, outline, read, takes, write } = format;
    const shared = { params: { pattern }, variant: (raw: unknown) => variantFor(format, raw) };
    if (type.kind === 'string') {
      return {
        ...shared,
        test: takes,
        cause: (text: string, isText) => lostPlus(format, text, isText),
        jsonSchema: () => ({ pattern: outline }),
      };
    }
    demand(hasYear, 'has no year, so it cannot make a Date. Add yyyy, or make the field a string.');
    return {
      ...shared,
      reader: {
        read: (raw, isText) => (typeof raw === 'string' ? read(raw, isText) : isDate(raw) ? raw : undefined),
        holds: isDate,
        write: (date) => write(date as Date),
      },
      jsonSchema: () => ({ type: 'string', pattern: outline }),
    };
  },
});
