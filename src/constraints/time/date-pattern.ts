// Text to dates and back, by a pattern.
import { dateForPeriod, dayOf, type Period } from '../../binding/calendar-day.js';
import { MS_PER_DAY } from '../../binding/iso-date.js';
import { escapeRegExp } from '../kit/escape-regexp.js';
import { type PatternPiece, type Placeholder, placeholdersIn, readPattern, requiredIn } from './pattern-letters.js';
import { instantAt, type ZoneOffset } from './time-zone.js';
import { type DateUnit, lengthOf, type UnitValues, wallTime, weekdayOf } from './wall-time.js';

export interface DatePattern {
  /** Whether the pattern has a year outside its optional sections. */
  readonly hasYear: boolean;
  /** An anchored regular expression that all the text which `read` takes from JSON matches. */
  readonly outline: string;
  /** With `plusAsSpace`, a space may stand for the offset's `+`, as a query string turns it into one. */
  read(text: string, plusAsSpace: boolean): Date | undefined;
  /** Whether `read` accepts the text from JSON. It makes no `Date`, which is the costly part. */
  takes(text: string): boolean;
  /** Whether all that is wrong with the text is that the zone's clocks skip its time. */
  isSkipped(text: string): boolean;
  write(date: Date): string;
}

const LARGEST_FIRST: readonly DateUnit[] = [
  'year',
  'month',
  'day',
  'dayOfYear',
  'hour',
  'minute',
  'second',
  'fraction',
];

function shapeOf(pieces: readonly PatternPiece[], shape: (placeholder: Placeholder) => string): string {
  const shapes = pieces.map((piece) => {
    if (typeof piece === 'string') return escapeRegExp(piece);
    return Array.isArray(piece) ? `(?:${shapeOf(piece, shape)})?` : shape(piece);
  });
  return shapes.join('');
}

/** The value of each unit, or `undefined` if one is out of its range or is in two optional sections. */
function valuesIn(
  found: RegExpExecArray,
  placeholders: readonly Placeholder[],
  hasSections: boolean,
): UnitValues | undefined {
  const values: UnitValues = {};
  let group = 0;
  for (const { unit, read } of placeholders) {
    const text = found[++group];
    if (text === undefined) continue;
    const value = read(text);
    if (Number.isNaN(value) || (hasSections && values[unit] !== undefined)) return undefined;
    values[unit] = value;
  }
  return values;
}

/** Whether a unit was left out above one that is there, as the seconds of `09:30.5` under `HH:mm[:ss][.S]`. */
function hasGap(values: UnitValues, units: readonly DateUnit[]): boolean {
  const given = units.map((unit) => values[unit] !== undefined);
  return given.slice(given.indexOf(true), given.lastIndexOf(true)).includes(false);
}

/** Every section is written, except one that would repeat a unit. */
function textOf(pieces: readonly PatternPiece[], wall: Date, written: Set<DateUnit>): string {
  const texts = pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    if (Array.isArray(piece))
      return requiredIn(piece).some(({ unit }) => written.has(unit)) ? '' : textOf(piece, wall, written);
    written.add(piece.unit);
    return piece.write(wall);
  });
  return texts.join('');
}

/** Throws a `DeclarationError` for a bad pattern. `zone` is for text that has no offset of its own. */
export function datePattern(pattern: string, zone: ZoneOffset): DatePattern {
  const pieces = readPattern(pattern);
  const placeholders = placeholdersIn(pieces);
  const has = (wanted: DateUnit): boolean => placeholders.some(({ unit }) => unit === wanted);
  const units = LARGEST_FIRST.filter(has);
  const hasSections = pieces.some(Array.isArray);
  const hasOffset = has('offset');

  const strict = new RegExp(`^${shapeOf(pieces, ({ shape }) => `(${shape})`)}$`);
  const spaced = new RegExp(`^${shapeOf(pieces, ({ shape }) => `(${shape.replace('[+-]', '[ +-]')})`)}$`);

  function parse(text: string, expression: RegExp): Period | 'skipped' | undefined {
    const found = expression.exec(text);
    const values = found && valuesIn(found, placeholders, hasSections);
    if (!values || (hasSections && hasGap(values, units))) return undefined;
    const wall = wallTime(values);
    if (Number.isNaN(wall)) return undefined;
    const { year, month, day, dayOfYear, weekday, hour, minute, second, offset } = values;
    const hasWholeDay = year !== undefined && (dayOfYear ?? (month && day)) !== undefined;
    if (hasWholeDay && weekday !== undefined && weekday !== weekdayOf(new Date(wall))) return undefined;
    const { time, skipped } = offset === undefined ? instantAt(wall, zone) : { time: wall - offset, skipped: false };
    const hasTime = (hour ?? minute ?? second) !== undefined;
    if (hasTime && skipped && hasWholeDay) return 'skipped';
    return {
      time,
      epochDay: hasTime ? undefined : Math.floor(wall / MS_PER_DAY),
      length: lengthOf(values),
    };
  }

  function write(date: Date): string {
    const day = dayOf(date);
    const time = date.getTime();
    const wall = new Date(day === undefined ? time + (hasOffset ? 0 : zone(time)) : day * MS_PER_DAY);
    if (Number.isNaN(wall.getTime())) throw new RangeError('Invalid time value');
    return textOf(pieces, wall, new Set());
  }

  return {
    hasYear: requiredIn(pieces).some(({ unit }) => unit === 'year'),
    outline: `^${shapeOf(pieces, ({ shape }) => shape)}$`,
    read(text, plusAsSpace) {
      const period = parse(text, plusAsSpace ? spaced : strict);
      return typeof period === 'object' ? dateForPeriod(period) : undefined;
    },
    takes: (text) => typeof parse(text, strict) === 'object',
    isSkipped: (text) => parse(text, strict) === 'skipped',
    write,
  };
}
