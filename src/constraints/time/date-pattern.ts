// Text to dates and back, by a pattern. The pattern's shape decides the widths, and date-fns the calendar.
import { dateForDay, dayOf } from '../../binding/calendar-day.js';
import { MS_PER_DAY } from '../../binding/iso-date.js';
import { type Field, type Part, readPattern, type Unit } from './pattern-letters.js';
import { instantAt, type ZoneOffset } from './time-zone.js';
import { wallCalendar } from './wall-calendar.js';

export interface DatePattern {
  readonly hasYear: boolean;
  /** An anchored regular expression that all the text which `read` takes from JSON matches. */
  readonly outline: string;
  /** With `plusAsSpace`, a space may stand for the offset's `+`, as a query string turns it into one. */
  read(text: string, plusAsSpace: boolean): Date | undefined;
  write(date: Date): string;
}

/** The units that are not left to date-fns, which takes any weekday and rounds a fraction through a double. */
const READ_APART: readonly Unit[] = ['weekday', 'fraction', 'offset'];

function shapeOf(parts: readonly Part[], field: (field: Field) => string): string {
  const literal = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return `^${parts.map((part) => (typeof part === 'string' ? literal(part) : field(part))).join('')}$`;
}

function offsetOf(text: string): number {
  const digits = text.slice(1).replace(':', '');
  return (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2))) * (text.startsWith('-') ? -60_000 : 60_000);
}

/** Throws a `DeclarationError` for a bad pattern. `zone` is for text that has no offset of its own. */
export function datePattern(pattern: string, zone: ZoneOffset): DatePattern {
  const parts = readPattern(pattern);
  const calendar = wallCalendar();
  const fields = parts.filter((part) => typeof part !== 'string');
  const find = (unit: Unit): Field | undefined => fields.find((field) => field.unit === unit);
  const weekday = find('weekday');
  const hasYear = Boolean(find('year'));
  const hasWholeDay = hasYear && Boolean(find('dayOfYear') ?? (find('month') && find('day')));
  const hasTime = Boolean(find('hour') ?? find('minute') ?? find('second'));
  const hasOffset = Boolean(find('offset'));

  const capture = ({ unit, shape }: Field): string => `(?<${unit}>${shape})`;
  const strict = new RegExp(shapeOf(parts, capture));
  const spaced = new RegExp(shapeOf(parts, (field) => capture(field).replace('[+-]', '[ +-]')));
  const parsed = fields.filter(({ unit }) => !READ_APART.includes(unit));
  const parsedLetters = parsed.map(({ letters }) => letters).join('|');

  function read(text: string, plusAsSpace: boolean): Date | undefined {
    const found = (plusAsSpace ? spaced : strict).exec(text)?.groups;
    if (!found) return undefined;
    const milliseconds = Number((found.fraction ?? '').padEnd(3, '0').slice(0, 3));
    const wall = calendar.parse(parsed.map(({ unit }) => found[unit]).join('|'), parsedLetters) + milliseconds;
    if (Number.isNaN(wall)) return undefined;
    if (weekday && hasWholeDay && calendar.format(wall, weekday.letters) !== found.weekday) return undefined;
    const { time, skipped } = found.offset
      ? { time: wall - offsetOf(found.offset), skipped: false }
      : instantAt(wall, zone);
    if (!hasTime) return dateForDay(time, Math.floor(wall / MS_PER_DAY));
    return skipped && hasWholeDay ? undefined : new Date(time);
  }

  function write(date: Date): string {
    const day = dayOf(date);
    const time = date.getTime();
    const wall = day === undefined ? time + (hasOffset ? 0 : zone(time)) : day * MS_PER_DAY;
    return parts.map((part) => (typeof part === 'string' ? part : calendar.format(wall, part.letters))).join('');
  }

  return { hasYear, outline: shapeOf(parts, ({ shape }) => shape), read, write };
}
