// Reads a Unicode date pattern into its parts, and refuses the mistakes that would quietly give wrong dates.
import { demand } from '../../declaration/problems.js';

export type Unit =
  'year' | 'month' | 'day' | 'dayOfYear' | 'weekday' | 'halfDay' | 'hour' | 'minute' | 'second' | 'fraction' | 'offset';

export interface Field {
  readonly unit: Unit;
  /** As date-fns spells it. */
  readonly letters: string;
  /** A regular expression for the text that it takes, with no capturing group. */
  readonly shape: string;
}

/** A field, or text that stands for itself. */
export type Part = Field | string;

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const names = (all: string[], length?: number): string => `(?:${all.map((name) => name.slice(0, length)).join('|')})`;
const NUMBER = [String.raw`\d{1,2}`, String.raw`\d{2}`];
const YEAR = [String.raw`\d{1,4}`, String.raw`\d{2}`, undefined, String.raw`\d{4}`];
const MONTH = [...NUMBER, names(MONTHS, 3), names(MONTHS)];
const HOURS = String.raw`[+-](?:[01]\d|2[0-3])`;
const OFFSET = [String.raw`${HOURS}(?:[0-5]\d)?`, String.raw`${HOURS}[0-5]\d`, String.raw`${HOURS}:[0-5]\d`];

/** For each letter: its unit, its shape when written once, twice and so on, and date-fns's letter if that differs. */
const LETTERS: Readonly<Record<string, readonly [Unit, readonly (string | undefined)[], string?]>> = {
  y: ['year', YEAR],
  u: ['year', YEAR, 'y'],
  M: ['month', MONTH],
  L: ['month', MONTH, 'M'],
  d: ['day', NUMBER],
  D: ['dayOfYear', [undefined, undefined, String.raw`\d{3}`]],
  E: ['weekday', [names(WEEKDAYS, 3), names(WEEKDAYS, 3), names(WEEKDAYS, 3), names(WEEKDAYS)]],
  a: ['halfDay', ['[AP]M']],
  H: ['hour', NUMBER],
  k: ['hour', NUMBER],
  h: ['hour', NUMBER],
  K: ['hour', NUMBER],
  m: ['minute', NUMBER],
  s: ['second', NUMBER],
  S: ['fraction', Array.from({ length: 9 }, (_, index) => String.raw`\d{${index + 1}}`)],
  X: ['offset', OFFSET.map((shape) => `(?:Z|${shape})`)],
  x: ['offset', OFFSET],
  Z: ['offset', [OFFSET[1], OFFSET[1], OFFSET[1]]],
};

const PART = /([a-zA-Z])\1*|''|'(?:[^']|'')+'|[^a-zA-Z']+/gy;

function readField(letters: string): Field {
  const letter = letters.charAt(0);
  demand(letter !== 'Y', `has ${letters}, which is the year of the week. For the year, write yyyy.`);
  demand(
    letters !== 'D' && letters !== 'DD',
    `has ${letters}, which counts the days of the year. For the day, write dd.`,
  );
  const [unit, shapes, alias = letter] = LETTERS[letter] ?? [];
  const shape = shapes?.[letters.length - 1];
  demand(
    unit && shape,
    `has ${letters}, which it cannot read. Use y, yy, yyyy, M to MMMM, d, dd, DDD, E to EEEE, a, H, h, K, k, m, s, S, ` +
      "X to XXX, x to xxx or Z, and put plain letters in single quotes, as in 'T'.",
  );
  return { unit, shape, letters: letter === 'Z' ? 'xx' : alias.repeat(letters.length) };
}

function demandSense(fields: readonly Field[]): void {
  const units = fields.map(({ unit }) => unit);
  const has = (...wanted: Unit[]): boolean => wanted.some((unit) => units.includes(unit));
  const twice = units.find((unit, index) => units.indexOf(unit) !== index);
  const CASES = 'MM is the month, mm the minute, ss the second and SSS its fraction.';
  demand(units.length > 0, "has no pattern letters. Write a pattern such as 'dd/MM/yyyy'.");
  demand(!twice, `has the ${twice} twice. ${CASES}`);
  demand(!has('minute') || has('hour') || !has('year', 'month', 'day'), `has a minute but no hour. ${CASES}`);
  demand(!has('month') || !has('hour') || has('day'), `has a month and an hour but no day. ${CASES}`);
  demand(!has('fraction') || has('second'), `has a fraction but no second. ${CASES}`);
  demand(!has('dayOfYear') || !has('month', 'day'), 'has DDD, the day of the year, beside a month or a day. Write dd.');
  demand(
    has('halfDay') === fields.some(({ letters }) => /^[hK]/.test(letters)),
    'mixes the two clocks. Write HH for 24 hours, or hh together with a for AM and PM.',
  );
}

/** Throws a `DeclarationError` for a pattern that cannot be meant as it is written. */
export function readPattern(pattern: string): Part[] {
  const pieces: string[] = pattern.match(PART) ?? [];
  demand(pieces.join('') === pattern, "has a quote that is not closed. Close it, or write '' for the quote itself.");
  const parts = pieces.map((piece) => {
    if (/^[a-zA-Z]/.test(piece)) return readField(piece);
    return (piece !== "''" && piece.startsWith("'") ? piece.slice(1, -1) : piece).replaceAll("''", "'");
  });
  demandSense(parts.filter((part) => typeof part !== 'string'));
  return parts;
}
