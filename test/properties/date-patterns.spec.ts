import { describe, expect, it } from '@jest/globals';
import { DateTimeFormat } from 'nestjs-constraints/core';
import { format, parse } from 'date-fns';
import fc from 'fast-check';
import { bodyOf } from '../conformance/string-rule.js';
import { runs } from './runs.js';

/** Its local fields, the only ones that date-fns uses, are its UTC fields, whatever the zone of the process. */
class UtcDate extends Date {
  getTimezoneOffset() {
    return 0;
  }
}
for (const name of Object.getOwnPropertyNames(Date.prototype).filter((each) => each.includes('etUTC'))) {
  UtcDate.prototype[name.replace('UTC', '')] = Date.prototype[name];
}
const IN_UTC = { in: (value) => new UtcDate(value), useAdditionalDayOfYearTokens: true };

/** A year from which date-fns puts `yy` in 1950 to 2049. */
const REFERENCE = Date.UTC(2000, 0, 1);

// Each placeholder is its letters and a text of the right shape, which may be out of range.
const placeholder = (letters, texts) => fc.tuple(fc.constant(letters), texts);
const digits = (letters, numbers) =>
  placeholder(
    letters,
    numbers.map((number) => String(number).padStart(letters.length, '0')),
  );
const upTo = (max, ...edges) => fc.oneof(fc.nat(max), fc.constantFrom(...edges));
const oneOrTwo = (letter, numbers) => fc.oneof(digits(letter, numbers), digits(letter + letter, numbers));
const sequence = (...parts) => fc.tuple(...parts);
const nothing = fc.constant([]);

const years = upTo(9999, 0, 1, 99, 1900, 2000, 2024);
// Under `y`, date-fns takes `26` for the year 26, and we take it as `yy` does.
const year = fc.oneof(
  digits(
    'y',
    years.filter((number) => number >= 100),
  ),
  digits('yyyy', years),
  digits('yy', upTo(99, 0, 49, 50)),
);
const month = fc.oneof(
  oneOrTwo('M', upTo(13, 2, 12)),
  placeholder('MMM', fc.constantFrom('Jan', 'Feb', 'May', 'Jun', 'Dec')),
  placeholder('MMMM', fc.constantFrom('February', 'March', 'May', 'September', 'December')),
);
const day = oneOrTwo('d', upTo(32, 29, 30, 31));
const date = fc.oneof(
  sequence(year),
  sequence(year, month),
  sequence(year, digits('DDD', upTo(367, 0, 365, 366, 367))),
  { arbitrary: sequence(year, month, day), weight: 4 },
);
const hour = fc.oneof(
  ...['H', 'k'].map((letter) => sequence(oneOrTwo(letter, upTo(25, 0, 24)))),
  ...['h', 'K'].map((letter) =>
    sequence(oneOrTwo(letter, upTo(13, 0, 12)), placeholder('a', fc.constantFrom('AM', 'PM'))),
  ),
);
const minuteAndSecond = sequence(oneOrTwo('m', upTo(60, 0, 59, 60)), oneOrTwo('s', upTo(60, 0, 59, 60)));

const patternsWithText = fc
  .oneof(
    date,
    sequence(sequence(year, month, day), hour, fc.oneof(nothing, minuteAndSecond)).map((parts) => parts.flat()),
  )
  .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length }))
  .map((parts) => ({
    pattern: parts.map(([letters]) => letters).join(' '),
    text: parts.map(([, text]) => text).join(' '),
  }));

const readerOf = (pattern) => bodyOf(DateTimeFormat(pattern), 'date').reader;

describe('a date pattern', () => {
  it('reads what date-fns reads, and refuses what it refuses', () => {
    const property = fc.property(patternsWithText, ({ pattern, text }) => {
      expect(readerOf(pattern).read(text, false)?.getTime() ?? NaN).toBe(
        parse(text, pattern, REFERENCE, IN_UTC).getTime(),
      );
    });
    fc.assert(property, runs(4000));
  });

  it('writes what date-fns writes', () => {
    const patterns = sequence(
      fc.constantFrom('y M d', 'yy MM dd', 'yyyy MMM d', 'yyyy MMMM dd', 'yyyy DDD'),
      fc.constantFrom('E', 'EEE', 'EEEE'),
      fc.constantFrom('H m s', 'HH mm ss', 'k m s', 'kk mm ss', 'h m s a', 'hh mm ss a', 'K m s a', 'KK mm ss a'),
      fc.constantFrom('S', 'SS', 'SSS', 'SSSSSS', 'SSSSSSSSS'),
      fc.constantFrom('X', 'XX', 'XXX', 'x', 'xx', 'xxx'),
    ).map((parts) => parts.join(' '));
    const instants = fc.date({
      min: new Date('-000100-01-01T00:00Z'),
      max: new Date('+010100-01-01T00:00Z'),
      noInvalidDate: true,
    });
    const property = fc.property(patterns, instants, (pattern, instant) => {
      // date-fns counts this 60th day as the 61st.
      fc.pre(!instant.toISOString().startsWith('0000-02-29'));
      // So that it reads back, `y` writes a year below 100 with its zeros.
      const isEarly = Math.abs(instant.getUTCFullYear() - 0.5) < 99;
      expect(readerOf(pattern).write(instant)).toBe(
        format(instant, isEarly ? pattern.replace(/^y /, 'yyyy ') : pattern, IN_UTC),
      );
    });
    fc.assert(property, runs(2000));
  });
});
