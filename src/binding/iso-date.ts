// RFC 3339 dates and times, read by character code: `new Date(text)` is slower, and takes 30 February.
import { unlessOverflow } from './regexp-overflow.js';

export const MS_PER_DAY = 86_400_000;
const MINUTES_PER_DAY = 1440;
const HYPHEN = 45;
const COLON = 58;

/** The number of two digits at `at`, or a negative one. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Days since 1970-01-01, for a year from 0. */
export function epochDay(year: number, month: number, day: number): number {
  // Counted from March, so that the leap day ends the year, and from the year -400, so that nothing is negative.
  const years = year + (month > 2 ? 400 : 399);
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return years * 365 + leapDays + (((months * 153 + 2) / 5) | 0) + day - 865_566;
}

/** The epoch day of the `yyyy-MM-dd` that the text starts with, or NaN. */
export function leadingDay(text: string): number {
  if (text.length < 10 || text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  return year >= 0 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)
    ? epochDay(year, month, day)
    : NaN;
}

/** Minutes east of UTC for the offset that runs from `at` to the end, or NaN. */
function offsetMinutes(text: string, at: number): number {
  const sign = text.charCodeAt(at);
  if (text.length === at + 1) return sign === 90 || sign === 122 ? 0 : NaN;
  if (text.length !== at + 6 || text.charCodeAt(at + 3) !== COLON || (sign !== 43 && sign !== HYPHEN)) return NaN;
  const hours = twoDigits(text, at + 1);
  const minutes = twoDigits(text, at + 4);
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) return NaN;
  return sign === HYPHEN ? -(hours * 60 + minutes) : hours * 60 + minutes;
}

/**
 * Milliseconds from midnight UTC for the time that runs from `start` to the end, or NaN. Seconds may be left out.
 * A leap second is taken at 23:59 UTC only, and reads as the second after it. Digits past the millisecond are cut.
 */
export function timeOfDay(text: string, start: number, offset: 'required' | 'optional'): number {
  const end = text.length;
  if (end < start + 5 || text.charCodeAt(start + 2) !== COLON) return NaN;
  const hours = twoDigits(text, start);
  const minutes = twoDigits(text, start + 3);
  let seconds = 0;
  let milliseconds = 0;
  let at = start + 5;
  if (at + 3 <= end && text.charCodeAt(at) === COLON) {
    seconds = twoDigits(text, at + 1);
    at += 3;
    if (at < end && text.charCodeAt(at) === 46) {
      const first = ++at;
      for (; at < end; at++) {
        const digit = text.charCodeAt(at) - 48;
        if (digit < 0 || digit > 9) break;
        if (at - first < 3) milliseconds += digit * (at === first ? 100 : at === first + 1 ? 10 : 1);
      }
      if (at === first) return NaN;
    }
  }
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 60) return NaN;
  if (at === end && offset === 'required') return NaN;
  const utcMinutes = hours * 60 + minutes - (at === end ? 0 : offsetMinutes(text, at));
  if (seconds === 60 && (utcMinutes + MINUTES_PER_DAY) % MINUTES_PER_DAY !== MINUTES_PER_DAY - 1) return NaN;
  return (utcMinutes * 60 + seconds) * 1000 + milliseconds;
}

/** Milliseconds since 1970 for a date-time, or NaN. */
export function dateTimeInstant(text: string, offset: 'required' | 'optional' = 'required'): number {
  if (text.length < 16 || (text.charCodeAt(10) | 32) !== 116) return NaN;
  return leadingDay(text) * MS_PER_DAY + timeOfDay(text, 11, offset);
}

/** As other languages print it: with a space for the `T`, without colons, or with a zone's name after the offset. */
const LOOSE =
  /^(\d{4})(-?)(\d\d)\2(\d\d)[Tt ](\d\d)(:?)(\d\d)(?:\6(\d\d)(?:[.,](\d+))?)?(?: ?(?:([Zz]|UTC|GMT)|([ +-])(\d\d)(?::?(\d\d))?(?: [A-Z]{3,5})?)(?:\[[\w/+-]+\])?)?$/;
const matchLoose = unlessOverflow((text) => LOOSE.exec(text), null);

/** A date-time in another spelling as RFC 3339 has it, or `''`. With `plusAsSpace`, a space may be the offset's sign. */
export function respelt(text: string, plusAsSpace: boolean): string {
  const [all, year, , month, day, hour, , minute, second = '00', fraction = '0', utc, sign, hours, minutes = '00'] =
    matchLoose(text) ?? [];
  if (!all || (sign === ' ' && !plusAsSpace)) return '';
  const offset = sign ? `${sign === '-' ? '-' : '+'}${hours}:${minutes}` : utc ? 'Z' : '';
  return `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction}${offset}`;
}

/** Milliseconds since 1970 for a date (midnight UTC) or a date-time with an offset in any of its spellings, or NaN. */
export function isoInstant(text: string, plusAsSpace: boolean = false): number {
  if (text.length === 10) return leadingDay(text) * MS_PER_DAY;
  const time = dateTimeInstant(text);
  return Number.isNaN(time) ? dateTimeInstant(respelt(text, plusAsSpace)) : time;
}
