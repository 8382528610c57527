import { isDate } from '../../binding/shapes.js';
import { DeclarationError } from '../../declaration/declaration-error.js';
import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { datePattern } from './date-pattern.js';
import { type ZoneOffset, zoneOffset } from './time-zone.js';

export interface DateTimeFormatOptions {
  /** The IANA zone of text that has no offset of its own. By default, UTC. */
  timeZone?: string;
}

function readZone(timeZone: unknown): ZoneOffset {
  const problem = "timeZone must be the name of an IANA zone, such as 'Europe/Berlin'.";
  demand(typeof timeZone === 'string', problem);
  try {
    return zoneOffset(timeZone);
  } catch {
    throw new DeclarationError(problem);
  }
}

/**
 * The text is a real date or time in just this form. On a `Date` field it is the parser, and on a string it only
 * checks. Null and absent pass.
 *
 * The letters are Unicode's: `y` `M` `d` `DDD` `E`, `H` `h` `K` `k` `a` `m` `s` `S`, and `X` `x` `Z` for an offset.
 * Plain letters go in single quotes. Names are English, and `yy` is 1950 to 2049. A time that the zone's clocks skip
 * is refused, and one that they show twice is the first. A date without a time is compared by day.
 */
export const DateTimeFormat = defineBuiltIn({
  name: 'DateTimeFormat',
  accepts: ['date', 'string'],
  message: 'must be a real date or time in the form {pattern}',
  arity: 1,
  options: ['timeZone'],
  prepare({ type }, [pattern]: [pattern: string], { timeZone = 'UTC' }: DateTimeFormatOptions) {
    demand(typeof pattern === 'string', "takes a pattern, as in @DateTimeFormat('dd/MM/yyyy').");
    const { hasYear, outline, read, write } = datePattern(pattern, readZone(timeZone));
    const params = { pattern };
    if (type.kind === 'string') {
      return {
        params,
        test: (text: string) => read(text, false) !== undefined,
        jsonSchema: () => ({ pattern: outline }),
      };
    }
    demand(hasYear, 'has no year, so it cannot make a Date. Add yyyy, or make the field a string.');
    return {
      params,
      reader: {
        read: (raw, isText) => (typeof raw === 'string' ? read(raw, isText) : isDate(raw) ? raw : undefined),
        holds: isDate,
        write: (date) => write(date as Date),
      },
      jsonSchema: () => ({ type: 'string', pattern: outline }),
    };
  },
});
