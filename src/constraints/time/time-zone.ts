// A wall time is what a zone's clocks show, counted in milliseconds as if that were UTC.
import { MS_PER_DAY } from '../../binding/iso-date.js';
import { DeclarationError } from '../../declaration/declaration-error.js';
import { demand } from '../../declaration/problems.js';

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
export type ZoneOffset = (time: number) => number;

const OFFSET = /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/;

/** Throws a `RangeError` for a zone that the runtime does not know. */
export function zoneOffset(timeZone: string): ZoneOffset {
  if (timeZone === 'UTC') return () => 0;
  const formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(formatter.format(time)) ?? [];
    return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * (sign === '-' ? -1000 : 1000);
  };
}

/** Makes a function that caches what `make` returns for each zone. Zones come from settings, so they are few. */
export function perZone<Result>(make: (zone: ZoneOffset) => Result): (timeZone: string) => Result {
  const made = new Map<string, Result>();
  return (timeZone) => {
    if (!made.has(timeZone)) made.set(timeZone, make(zoneOffset(timeZone)));
    return made.get(timeZone) as Result;
  };
}

/** The zone that a constraint's option names. */
export function readZone(timeZone: unknown): ZoneOffset {
  const problem = "timeZone must be the name of an IANA zone, such as 'Europe/Berlin'.";
  demand(typeof timeZone === 'string', problem);
  try {
    return zoneOffset(timeZone);
  } catch {
    throw new DeclarationError(problem);
  }
}

/** The wording for a time that `instantAt` finds skipped. */
export const SKIPPED_TIME = 'is a time that does not exist, as the clocks skip it';

/** The first instant at which the clocks show `wall`. If they skip it, the instant at which they would have. */
export function instantAt(wall: number, offsetAt: ZoneOffset): { time: number; skipped: boolean } {
  const before = wall - offsetAt(wall - MS_PER_DAY);
  if (before + offsetAt(before) === wall) return { time: before, skipped: false };
  const after = wall - offsetAt(wall + MS_PER_DAY);
  return after + offsetAt(after) === wall ? { time: after, skipped: false } : { time: before, skipped: true };
}
