import { dateForPeriod } from '../../binding/calendar-day.js';
import { dateTimeInstant } from '../../binding/iso-date.js';
import { DATE_OUTLINE } from '../../binding/iso-patterns.js';
import { unlessOverflow } from '../../binding/regexp-overflow.js';
import { isDate } from '../../binding/shapes.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { matchSql } from '../text/regexp-sql.js';
import { REAL_DAY } from './iso-date.js';
import { instantAt, perZone, readZone, SKIPPED_TIME, type ZoneOffset } from './time-zone.js';

export interface IsoLocalDateTimeOptions {
  /** The IANA zone whose clocks show the time. By default, the `timeZone` setting. */
  timeZone?: string;
}

const WORDING = {
  default: 'must be a date and time without an offset, such as 2026-02-28T09:30',
  skipped: SKIPPED_TIME,
};

const TIME = String.raw`T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?`;
const OUTLINE = new RegExp(`^${DATE_OUTLINE}${TIME}$`);
const hasOutline = unlessOverflow((text) => OUTLINE.test(text), false);
const TO_THE_MINUTE = 16;
const TO_THE_SECOND = 19;

/** What the clocks show, counted as if that were UTC, or NaN. */
function wallTimeOf(raw: unknown): number {
  return typeof raw === 'string' && hasOutline(raw) ? dateTimeInstant(raw, 'optional') : NaN;
}

function read(text: string, zone: ZoneOffset): Date | undefined {
  const wall = wallTimeOf(text);
  if (Number.isNaN(wall)) return undefined;
  const { time, skipped } = instantAt(wall, zone);
  const length = text.length === TO_THE_MINUTE ? 60_000 : text.length === TO_THE_SECOND ? 1000 : 1;
  return skipped ? undefined : dateForPeriod({ time, epochDay: undefined, length });
}

/** Writes the shortest form, which is how a browser sends it. */
function write(date: Date, zone: ZoneOffset): string {
  const time = date.getTime();
  return new Date(time + zone(time)).toISOString().replace(/(?:(?::00)?\.000)?Z$/, '');
}

/** Text of the right form can only have failed for being skipped. */
function variantFor(raw: unknown): string {
  return Number.isNaN(wallTimeOf(raw)) ? 'default' : 'skipped';
}

/** Makes a function from the `timeZone` setting to the zone that counts. */
function zoneChooser({ timeZone }: IsoLocalDateTimeOptions): (setting?: string) => ZoneOffset | undefined {
  const own = timeZone === undefined ? undefined : readZone(timeZone);
  const named = perZone((zone) => zone);
  return (setting) => own ?? (setting === undefined ? undefined : named(setting));
}

function textReader(options: IsoLocalDateTimeOptions): (text: string, setting?: string) => Date | undefined {
  const zoneFor = zoneChooser(options);
  return (text, setting) => {
    const zone = zoneFor(setting);
    return zone && read(text, zone);
  };
}

/**
 * The text is what `<input type="datetime-local">` sends: `2027-05-02T09:30`, with or without seconds and their fraction,
 * and with no offset. On a `Date` field it is the parser, and on a string it only checks. A time that the zone's clocks
 * skip is refused, and one that they show twice is the earlier. Null and absent pass.
 */
export const IsoLocalDateTime = defineBuiltIn({
  name: 'IsoLocalDateTime',
  accepts: ['date', 'string'],
  message: WORDING,
  options: ['timeZone'],
  timeFormat: (_args: [], options: IsoLocalDateTimeOptions) => ({
    read: textReader(options),
    cause: (text) => ({ name: 'IsoLocalDateTime', wording: WORDING, variant: variantFor(text) }),
    hasYear: true,
    usesZoneSetting: options.timeZone === undefined,
  }),
  prepare({ type }, _args: [], options: IsoLocalDateTimeOptions) {
    const readText = textReader(options);
    if (type.kind === 'string') {
      return {
        variant: variantFor,
        test: (text: string, moment) => readText(text, moment.timeZone) !== undefined,
        jsonSchema: () => ({ pattern: OUTLINE.source }),
        // Any other zone may skip times, which a pattern cannot detect.
        sql: (column) =>
          options.timeZone === 'UTC' ? matchSql(new RegExp(`(?:${REAL_DAY.source})${TIME}`), column) : undefined,
      };
    }
    const zoneFor = zoneChooser(options);
    return {
      variant: variantFor,
      reader: {
        read: (raw, _isText, moment) =>
          typeof raw === 'string' ? readText(raw, moment?.timeZone) : isDate(raw) ? raw : undefined,
        holds: isDate,
        write(date, moment) {
          const zone = zoneFor(moment?.timeZone);
          return zone && write(date as Date, zone);
        },
      },
      jsonSchema: () => ({ type: 'string', pattern: OUTLINE.source }),
    };
  },
});
