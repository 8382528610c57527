// Reads a Unicode date pattern into its pieces, and refuses the mistakes that would quietly give wrong dates.
import { demand } from '../../declaration/problems.js';
import {
  dayOfYearDigits,
  digits,
  fractionDigits,
  halfDay,
  hourDigits,
  named,
  type Notation,
  offset,
  yearDigits,
} from './notations.js';
import { type DateUnit, weekdayOf } from './wall-time.js';

/** A run of one letter, such as `MM`, which stands for one unit of the date. */
export interface Placeholder extends Notation {
  readonly unit: DateUnit;
  readonly letters: string;
}

/** A placeholder, text that stands for itself, or the pieces of an optional section. */
export type PatternPiece = Placeholder | string | PatternPiece[];

const MONTHS = 'January February March April May June July August September October November December';
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday';

/** Four letters take a name in full, and fewer take its first three. */
const namesIn = (all: string, count: number): string[] =>
  all.split(' ').map((name) => (count === 4 ? name : name.slice(0, 3)));

function month(count: number): Notation {
  const monthOf = (wall: Date): number => wall.getUTCMonth() + 1;
  return count > 2 ? named(namesIn(MONTHS, count), monthOf) : digits(count, 1, 12, monthOf);
}

function offsetWithMinutes(count: number, utc?: 'Z'): Notation {
  if (count === 1) return offset(String.raw`(?:[0-5]\d)?`, utc ?? '+00');
  return count === 2 ? offset(String.raw`[0-5]\d`, utc ?? '+0000') : offset(String.raw`:[0-5]\d`, utc ?? '+00:00');
}

/** For each letter: its unit, how many times it may be written, and its notation for such a count. */
const LETTERS: Readonly<Record<string, readonly [DateUnit, readonly number[], (count: number) => Notation]>> = {
  y: ['year', [1, 2, 4], yearDigits],
  u: ['year', [1, 2, 4], yearDigits],
  M: ['month', [1, 2, 3, 4], month],
  L: ['month', [1, 2, 3, 4], month],
  d: ['day', [1, 2], (count) => digits(count, 1, 31, (wall) => wall.getUTCDate())],
  D: ['dayOfYear', [3], dayOfYearDigits],
  E: ['weekday', [1, 2, 3, 4], (count) => named(namesIn(WEEKDAYS, count), weekdayOf)],
  a: ['halfDay', [1], halfDay],
  H: ['hour', [1, 2], (count) => hourDigits(count, 0, 24)],
  k: ['hour', [1, 2], (count) => hourDigits(count, 1, 24)],
  h: ['hour', [1, 2], (count) => hourDigits(count, 1, 12)],
  K: ['hour', [1, 2], (count) => hourDigits(count, 0, 12)],
  m: ['minute', [1, 2], (count) => digits(count, 0, 59, (wall) => wall.getUTCMinutes())],
  s: ['second', [1, 2], (count) => digits(count, 0, 59, (wall) => wall.getUTCSeconds())],
  S: ['fraction', [1, 2, 3, 4, 5, 6, 7, 8, 9], fractionDigits],
  X: ['offset', [1, 2, 3], (count) => offsetWithMinutes(count, 'Z')],
  x: ['offset', [1, 2, 3], offsetWithMinutes],
  Z: ['offset', [1, 2, 3], () => offsetWithMinutes(2)],
};

const PIECE = /([a-zA-Z])\1*|''|'(?:[^']|'')+'|[^a-zA-Z']/gy;

function readPlaceholder(letters: string): Placeholder {
  const letter = letters.charAt(0);
  demand(letter !== 'Y', `has ${letters}, which is the year of the week. For the year, write yyyy.`);
  demand(
    letters !== 'D' && letters !== 'DD',
    `has ${letters}, which counts the days of the year. For the day, write dd.`,
  );
  const [unit, counts, notation] = LETTERS[letter] ?? [];
  demand(
    unit && notation && counts?.includes(letters.length),
    `has ${letters}, which it cannot read. Use y, yy, yyyy, M to MMMM, d, dd, DDD, E to EEEE, a, H, h, K, k, m, s, S, ` +
      "X to XXX, x to xxx or Z, and put plain letters in single quotes, as in 'T'.",
  );
  return { unit, letters, ...notation(letters.length) };
}

/** The placeholders outside the optional sections. */
export function requiredIn(pieces: readonly PatternPiece[]): Placeholder[] {
  return pieces.filter((piece): piece is Placeholder => typeof piece !== 'string' && !Array.isArray(piece));
}

/** All placeholders, in the order of the text. */
export function placeholdersIn(pieces: readonly PatternPiece[]): Placeholder[] {
  return pieces.flatMap((piece) => (Array.isArray(piece) ? placeholdersIn(piece) : requiredIn([piece])));
}

const CASES = 'MM is the month, mm the minute, ss the second and SSS its fraction.';

/** Adjacent sections may offer the same unit in two ways, as `[XXX][X]` does. */
function demandEachUnitOnce(pieces: readonly PatternPiece[], around: readonly DateUnit[]): void {
  const units = [...around, ...requiredIn(pieces).map(({ unit }) => unit)];
  const twice = units.find((unit, index) => units.indexOf(unit) !== index);
  demand(!twice, `has the ${twice} twice. ${CASES}`);
  for (const piece of pieces) if (Array.isArray(piece)) demandEachUnitOnce(piece, units);
}

function demandConsistentUnits(placeholders: readonly Placeholder[]): void {
  const units = placeholders.map(({ unit }) => unit);
  const has = (...wanted: DateUnit[]): boolean => wanted.some((unit) => units.includes(unit));
  demand(units.length > 0, "has no pattern letters. Write a pattern such as 'dd/MM/yyyy'.");
  demand(!has('minute') || has('hour') || !has('year', 'month', 'day'), `has a minute but no hour. ${CASES}`);
  demand(!has('month') || !has('hour') || has('day'), `has a month and an hour but no day. ${CASES}`);
  demand(!has('fraction') || has('second'), `has a fraction but no second. ${CASES}`);
  demand(
    !has('dayOfYear') || !has('month', 'day'),
    'has DDD, the day of the year, together with a month or a day. Write dd.',
  );
  demand(
    has('halfDay') === placeholders.some(({ letters }) => /^[hK]/.test(letters)),
    'mixes the two clocks. Write HH for 24 hours, or hh together with a for AM and PM.',
  );
}

function readPiece(text: string): PatternPiece {
  if (/^[a-zA-Z]/.test(text)) return readPlaceholder(text);
  return (text !== "''" && text.startsWith("'") ? text.slice(1, -1) : text).replaceAll("''", "'");
}

function inSections(texts: readonly string[]): PatternPiece[] {
  const UNPAIRED = "has a bracket without its partner. Close the optional section, or write '[' or ']' for a bracket.";
  const outer: PatternPiece[][] = [];
  let pieces: PatternPiece[] = [];
  for (const text of texts) {
    if (text === '[') {
      outer.push(pieces);
      pieces = [];
    } else if (text === ']') {
      const around = outer.pop();
      demand(around, UNPAIRED);
      pieces = [...around, pieces];
    } else pieces.push(readPiece(text));
  }
  demand(outer.length === 0, UNPAIRED);
  return pieces;
}

/** Throws a `DeclarationError` for a pattern that cannot be meant as it is written. */
export function readPattern(pattern: string): PatternPiece[] {
  const texts: string[] = pattern.match(PIECE) ?? [];
  demand(texts.join('') === pattern, "has a quote that is not closed. Close it, or write '' for the quote itself.");
  const sectioned = inSections(texts);
  // A date cannot be optional as a whole, so brackets around all of it are text, as in a web server's log.
  const pieces = requiredIn(sectioned).length > 0 ? sectioned : texts.map(readPiece);
  demandEachUnitOnce(pieces, []);
  demandConsistentUnits(placeholdersIn(pieces));
  demandConsistentUnits(requiredIn(pieces));
  return pieces;
}
