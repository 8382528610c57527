import { epochDay, MS_PER_DAY } from '../../binding/iso-date.js';

const YEAR_10000 = 253_402_300_800_000;
const [ZERO, HYPHEN, COLON, DOT, T, Z] = [48, 45, 58, 46, 84, 90];

/** The character code of the digit in this place: 1, 10, 100 or 1000. */
function digit(value: number, place: number): number {
  return ZERO + (((value / place) | 0) % 10);
}

/** What `toISOString` returns. That takes as long as checking twenty small objects, and this a fraction of it. */
export function isoText(date: Date): string {
  const time = Date.prototype.getTime.call(date);
  if (!(time >= 0 && time < YEAR_10000)) return Date.prototype.toISOString.call(date);
  const days = (time / MS_PER_DAY) | 0;
  const ms = (time - days * MS_PER_DAY) | 0;

  // Each guess is right, or one too high.
  let year = 1970 + (((days + 2) / 365.2425) | 0);
  if (epochDay(year, 1, 1) > days) year--;
  let month = Math.min(12, 1 + (((days - epochDay(year, 1, 1)) / 29) | 0));
  if (epochDay(year, month, 1) > days) month--;
  const day = days - epochDay(year, month, 1) + 1;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;

  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), HYPHEN,
    digit(month, 10), digit(month, 1), HYPHEN,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  );
}
