// The ways in which one unit of a date is written: in digits, by name, or as an offset.
import { MS_PER_DAY } from '../../binding/iso-date.js';

export interface Notation {
  /** A regular expression for the text that it takes, with no capturing group. */
  readonly shape: string;
  /** The unit's value in text of that shape, or NaN if it is out of range. */
  read(text: string): number;
  /** The UTC fields of `wall` are what the clocks show. */
  write(wall: Date): string;
}

type UnitOf = (wall: Date) => number;

const padded = (value: number, width: number): string => String(value).padStart(width, '0');

/** A number from `min` to `max`, padded to `width`. A width of 1 also takes as many digits as `max` has. */
export function digits(width: number, min: number, max: number, unitOf: UnitOf): Notation {
  return {
    shape: width === 1 ? `\\d{1,${String(max).length}}` : `\\d{${width}}`,
    read(text) {
      // `Number` takes several times as long for a piece of another string.
      let value = 0;
      for (let at = 0; at < text.length; at++) value = value * 10 + text.charCodeAt(at) - 48;
      return value >= min && value <= max ? value : NaN;
    },
    write: (wall) => padded(unitOf(wall), width),
  };
}

/** The hour on a dial of 12 or 24 hours, whose top is marked 0 if `first` is 0, and else 12 or 24. */
export function hourDigits(width: number, first: 0 | 1, dial: 12 | 24): Notation {
  const marks = digits(width, first, first + dial - 1, (wall) => wall.getUTCHours() % dial || first * dial);
  return { ...marks, read: (text) => marks.read(text) % dial };
}

/** Unicode's `y` has no year 0: the year before 1 is 1 again, of the era before. */
function yearOfEra(wall: Date): number {
  const year = wall.getUTCFullYear();
  return year > 0 ? year : 1 - year;
}

/** Two digits are a year from 1950 to 2049, under `y` too. An earlier year than 100 therefore needs its zeros. */
export function yearDigits(width: number): Notation {
  const full = digits(4, 1, 9999, yearOfEra);
  if (width === 4) return full;
  const read = (text: string): number =>
    text.length === 2 ? Number(text) + (Number(text) < 50 ? 2000 : 1900) : full.read(text);
  if (width === 2) return { ...digits(2, 0, 99, (wall) => yearOfEra(wall) % 100), read };
  return { shape: String.raw`\d{2,4}`, read, write: (wall) => padded(yearOfEra(wall), yearOfEra(wall) < 100 ? 4 : 1) };
}

export function dayOfYearDigits(): Notation {
  return digits(3, 1, 366, (wall) => (wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / MS_PER_DAY + 1);
}

/** Digits past the millisecond are cut. */
export function fractionDigits(width: number): Notation {
  return {
    shape: `\\d{${width}}`,
    read: (text) => Number(text.padEnd(3, '0').slice(0, 3)),
    write: (wall) => padded(wall.getUTCMilliseconds(), 3).padEnd(width, '0').slice(0, width),
  };
}

/** One of `names` in any case, which stand for the values from 1 on. A schema's pattern has no flag for that. */
export function named(names: readonly string[], unitOf: UnitOf): Notation {
  const lowerNames = names.map((name) => name.toLowerCase());
  return {
    shape: `(?:${lowerNames.join('|').replace(/[a-z]/g, (letter) => `[${letter.toUpperCase()}${letter}]`)})`,
    read: (text) => lowerNames.indexOf(text.toLowerCase()) + 1,
    write: (wall) => names[unitOf(wall) - 1] ?? '',
  };
}

export function halfDay(): Notation {
  return {
    shape: '[AaPp][Mm]',
    read: (text) => (text.toUpperCase() === 'AM' ? 0 : 12),
    write: (wall) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
  };
}

function offsetOf(text: string): number {
  const figures = text.slice(1).replace(':', '');
  return (Number(figures.slice(0, 2)) * 60 + Number(figures.slice(2))) * (text.startsWith('-') ? -60_000 : 60_000);
}

/** `minutes` is the shape of what follows the hours. It writes `utc`, as a pattern with an offset is written in UTC. */
export function offset(minutes: string, utc: string): Notation {
  const signed = String.raw`[+-](?:[01]\d|2[0-3])${minutes}`;
  return { shape: utc === 'Z' ? `(?:Z|${signed})` : signed, read: offsetOf, write: () => utc };
}
