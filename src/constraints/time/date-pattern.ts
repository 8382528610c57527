// Text to dates and back, by a pattern.
import { dateForDay, dayOf } from '../../binding/calendar-day.js';
import { MS_PER_DAY } from '../../binding/iso-date.js';
import { type PatternPiece, type Placeholder, readPattern } from './pattern-letters.js';
import { instantAt, type ZoneOffset } from './time-zone.js';
import { type DateUnit, type UnitValues, wallTime, weekdayOf } from './wall-time.js';

export interface DatePattern {
  readonly hasYear: boolean;
  /** An anchored regular expression that all the text which `read` takes from JSON matches. */
  readonly outline: string;
  /** With `plusAsSpace`, a space may stand for the offset's `+`, as a query string turns it into one. */
  read(text: string, plusAsSpace: boolean): Date | undefined;
  write(date: Date): string;
}

function shapeOf(pieces: readonly PatternPiece[], shape: (placeholder: Placeholder) => string): string {
  const literal = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return `^${pieces.map((piece) => (typeof piece === 'string' ? literal(piece) : shape(piece))).join('')}$`;
}

/** Nothing if one of them is out of its range. */
function valuesIn(
  found: Record<string, string | undefined>,
  placeholders: readonly Placeholder[],
): UnitValues | undefined {
  const values: UnitValues = {};
  for (const { unit, read } of placeholders) {
    const value = read(found[unit] ?? '');
    if (Number.isNaN(value)) return undefined;
    values[unit] = value;
  }
  return values;
}

/** Throws a `DeclarationError` for a bad pattern. `zone` is for text that has no offset of its own. */
export function datePattern(pattern: string, zone: ZoneOffset): DatePattern {
  const pieces = readPattern(pattern);
  const placeholders = pieces.filter((piece) => typeof piece !== 'string');
  const has = (wanted: DateUnit): boolean => placeholders.some(({ unit }) => unit === wanted);
  const hasYear = has('year');
  const hasWholeDay = hasYear && (has('dayOfYear') || (has('month') && has('day')));
  const hasTime = has('hour') || has('minute') || has('second');
  const hasOffset = has('offset');

  const capture = ({ unit, shape }: Placeholder): string => `(?<${unit}>${shape})`;
  const strict = new RegExp(shapeOf(pieces, capture));
  const spaced = new RegExp(shapeOf(pieces, (placeholder) => capture(placeholder).replace('[+-]', '[ +-]')));

  function read(text: string, plusAsSpace: boolean): Date | undefined {
    const found = (plusAsSpace ? spaced : strict).exec(text)?.groups;
    const values = found && valuesIn(found, placeholders);
    if (!values) return undefined;
    const wall = wallTime(values);
    if (Number.isNaN(wall)) return undefined;
    const { weekday, offset } = values;
    if (hasWholeDay && weekday !== undefined && weekday !== weekdayOf(new Date(wall))) return undefined;
    const { time, skipped } = offset === undefined ? instantAt(wall, zone) : { time: wall - offset, skipped: false };
    if (!hasTime) return dateForDay(time, Math.floor(wall / MS_PER_DAY));
    return skipped && hasWholeDay ? undefined : new Date(time);
  }

  function write(date: Date): string {
    const day = dayOf(date);
    const time = date.getTime();
    const wall = new Date(day === undefined ? time + (hasOffset ? 0 : zone(time)) : day * MS_PER_DAY);
    if (Number.isNaN(wall.getTime())) throw new RangeError('Invalid time value');
    return pieces.map((piece) => (typeof piece === 'string' ? piece : piece.write(wall))).join('');
  }

  return { hasYear, outline: shapeOf(pieces, ({ shape }) => shape), read, write };
}
