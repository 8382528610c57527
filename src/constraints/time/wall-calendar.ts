// date-fns, kept from the time zone of the process and from the default locale that an app may set.
import { loadDateFns } from './date-library.cjs';

/** A date whose local fields, the only ones that date-fns uses, are its UTC fields. */
function wallDateClass(): new (time: number) => Date {
  class WallDate extends Date {
    override getTimezoneOffset(): number {
      return 0;
    }
  }
  for (const name of Object.getOwnPropertyNames(Date.prototype)) {
    if (!name.includes('etUTC')) continue;
    Reflect.set(WallDate.prototype, name.replace('UTC', ''), Reflect.get(Date.prototype, name));
  }
  return WallDate;
}

/** It fills in what a pattern lacks. A leap year lets `dd/MM` take 29/02, and it puts `yy` in 1950 to 2049. */
const REFERENCE = Date.UTC(2000, 0, 1);

export interface WallCalendar {
  /** The wall time, or NaN. Loose about widths; throws a `RangeError` for letters that do not go together. */
  parse(text: string, pattern: string): number;
  format(wall: number, pattern: string): string;
}

export function wallCalendar(): WallCalendar {
  const { parse, format, english } = loadDateFns();
  const WallDate = wallDateClass();
  const options = {
    in: (value: Date | number | string) => new WallDate(Number(value)),
    locale: english,
    useAdditionalDayOfYearTokens: true,
  };
  return {
    parse: (text, pattern) => parse(text, pattern, REFERENCE, options).getTime(),
    format: (wall, pattern) => format(wall, pattern, options),
  };
}
