import { describe, expect, it } from '@jest/globals';
import { DateTimeFormat, FutureOrPresent, parse } from 'nestjs-constraints/core';
import { dtoWith, messagesFor } from '../../../test/checking.js';
import { bodyOf, itJudgesStrings, problemWith, schemaTest } from '../../../test/conformance/string-rule.js';

describe.each([
  [
    'dd/MM/yyyy',
    ['28/02/2026', '29/02/2028'],
    ['31/02/2026', '29/02/2026', '1/02/2026', '28/02/26', '28/02/2026 ', '28/13/2026', '00/02/2026'],
  ],
  ['d.M.yy', ['5.3.26', '05.03.26'], ['5x3x26', '5.3.2026']],
  ['dd-MMM-yy h:mm a', ['05-MAR-26 1:05 pm', '05-mar-26 1:05 Am'], ['05-MRZ-26 1:05 pm']],
  ['d/M/y', ['5/3/26', '5/3/2026'], ['5/3/6', '5/3/20260']],
  [
    "yyyy-MM-dd'T'HH:mm[:ss]",
    ['2030-06-15T09:30', '2030-06-15T09:30:15'],
    ['2030-06-15T09:30[:15]', '2030-06-15T09:30:', '2030-06-15T09:30:61'],
  ],
  ['HH:mm[:ss][.SSS]', ['09:30', '09:30:15', '09:30:15.500'], ['09:30.500']],
  ['HH:mm[XXX][X]', ['09:30', '09:30+01:00', '09:30+01'], ['09:30+01:00+02']],
  ["yyyy'['MM']'", ['2030[06]'], ['2030', '203006']],
  ['[dd/MMM/yyyy]', ['[15/Jun/2030]'], ['15/Jun/2030']],
  ['dd/MM', ['29/02'], ['30/02']],
  [
    'EEE, d MMMM uuuu',
    ['Sat, 28 February 2026', 'sat, 28 FEBRUARY 2026'],
    ['Sun, 28 February 2026', 'Sat, 28 Feb 2026', 'ſat, 28 February 2026'],
  ],
  ["h:mm a 'o''clock'", ["12:05 AM o'clock"], ["13:05 PM o'clock", "0:05 AM o'clock", '12:05 AM']],
  ['HH:mm:ssXXX', ['09:30:00Z', '09:30:00-03:30'], ['24:00:00Z', '09:60:00Z', '09:30:00+25:00', '09:30:00 01:00']],
])('DateTimeFormat(%j) on a string', (pattern, good, bad) => {
  itJudgesStrings(DateTimeFormat(pattern), {
    good,
    bad,
    message: `must be a real date or time in the form ${pattern}`,
  });
});

describe('DateTimeFormat on a Date', () => {
  const read = (value, pattern, timeZone?, options?) =>
    parse(dtoWith(Date, DateTimeFormat(pattern, { timeZone })), { value }, options).value.toISOString();

  it.each([
    ['28/02/2026', 'dd/MM/yyyy', undefined, '2026-02-28T00:00:00.000Z'],
    ['28/02/0026', 'dd/MM/yyyy', undefined, '0026-02-28T00:00:00.000Z'],
    ['28/02/2026', 'dd/MM/yyyy', 'Asia/Tokyo', '2026-02-27T15:00:00.000Z'],
    ['12/49', 'MM/yy', undefined, '2049-12-01T00:00:00.000Z'],
    ['12/50', 'MM/yy', undefined, '1950-12-01T00:00:00.000Z'],
    ['5/3/26', 'd/M/y', undefined, '2026-03-05T00:00:00.000Z'],
    ['5/3/0026', 'd/M/y', undefined, '0026-03-05T00:00:00.000Z'],
    ['05-MAR-26 1:05 pm', 'dd-MMM-yy h:mm a', undefined, '2026-03-05T13:05:00.000Z'],
    ['2030-06-15', 'yyyy-MM-dd[ HH:mm[:ss]][XXX]', 'Asia/Tokyo', '2030-06-14T15:00:00.000Z'],
    ['2030-06-15 09:30', 'yyyy-MM-dd[ HH:mm[:ss]][XXX]', 'Asia/Tokyo', '2030-06-15T00:30:00.000Z'],
    ['2030-06-15 09:30:15Z', 'yyyy-MM-dd[ HH:mm[:ss]][XXX]', 'Asia/Tokyo', '2030-06-15T09:30:15.000Z'],
    ['2026-059', 'yyyy-DDD', undefined, '2026-02-28T00:00:00.000Z'],
    ['20260228 1:05 PM', 'yyyyMMdd h:mm a', undefined, '2026-02-28T13:05:00.000Z'],
    ['2026-02-28T09:30:00.123999-0330', "yyyy-MM-dd'T'HH:mm:ss.SSSSSSZ", 'Asia/Tokyo', '2026-02-28T13:00:00.123Z'],
    ['2026-03-29 02:30', 'yyyy-MM-dd HH:mm', undefined, '2026-03-29T02:30:00.000Z'],
    ['2026-03-29 03:00', 'yyyy-MM-dd HH:mm', 'Europe/Berlin', '2026-03-29T01:00:00.000Z'],
    ['2026-10-25 02:30', 'yyyy-MM-dd HH:mm', 'Europe/Berlin', '2026-10-25T00:30:00.000Z'],
    ['2018-11-04', 'yyyy-MM-dd', 'America/Sao_Paulo', '2018-11-04T03:00:00.000Z'],
  ])('reads %j by %j in the zone %s', (text, pattern, timeZone, instant) => {
    expect(read(text, pattern, timeZone)).toBe(instant);
  });

  it.each([Date, String])('says that the clocks skip a time, on a %p', (type) => {
    const messages = messagesFor(type, DateTimeFormat('yyyy-MM-dd HH:mm', { timeZone: 'Europe/Berlin' }));
    expect(messages('2026-03-29 02:30')).toEqual(['is a time that does not exist, as the clocks skip it']);
    expect(messages('2026-03-29 02:60')).toEqual(['must be a real date or time in the form yyyy-MM-dd HH:mm']);
  });

  it('takes a space for the plus of an offset in a query', () => {
    expect(read('2026-02-28 09:30 01:00', 'yyyy-MM-dd HH:mmXXX', undefined, { source: 'text' })).toBe(
      '2026-02-28T08:30:00.000Z',
    );
  });

  it('takes a real Date as it is, and passes null', () => {
    expect(read(new Date(5), 'dd/MM/yyyy')).toBe('1970-01-01T00:00:00.005Z');
    expect(messagesFor(Date, DateTimeFormat('dd/MM/yyyy'))(null)).toEqual([]);
  });

  it.each(['2026-02-28', 28_022_026, {}, new Date(NaN)])('refuses %j', (value) => {
    expect(messagesFor(Date, DateTimeFormat('dd/MM/yyyy'))(value)).toEqual([
      'must be a real date or time in the form dd/MM/yyyy',
    ]);
  });

  it('gives a date that is compared by day when the pattern has no time', () => {
    const messages = messagesFor(Date, [DateTimeFormat('dd/MM/yyyy', { timeZone: 'Asia/Tokyo' }), FutureOrPresent()], {
      clock: () => new Date('2026-02-28T12:00:00Z'),
    });
    expect([messages('28/02/2026').length, messages('27/02/2026').length]).toEqual([0, 1]);
  });

  it.each([
    ['dd/MM/yyyy', '28/02/2026'],
    ["yyyy-MM-dd'T'HH:mm", '2026-02-28T00:30'],
    ['yyyy-MM-dd HH:mmXXX', '2026-02-28 00:30Z'],
    ['yyyy-MM-dd HH:mm[:ss][XXX][X]', '2026-02-28 00:30:15Z'],
    ['d/M/y', '5/3/0026'],
  ])('writes what it read by %j, and has a schema that takes it', (pattern, text) => {
    const decorator = DateTimeFormat(pattern, { timeZone: 'Asia/Tokyo' });
    const { reader } = bodyOf(decorator, 'date');
    expect(reader.write(reader.read(text, false))).toBe(text);
    expect([text, 'soon'].map((value) => schemaTest(decorator, 'date')(value))).toEqual([true, false]);
  });
});

describe('a wrong declaration of DateTimeFormat', () => {
  it.each([
    ['YYYY-MM-dd', 'has YYYY, which is the year of the week. For the year, write yyyy.'],
    ['yyyy-MM-DD', 'has DD, which counts the days of the year. For the day, write dd.'],
    ['yyyy-mm-dd', 'has a minute but no hour.'],
    ['yyyy-MM-dd HH:MM', 'has the month twice.'],
    ['HH:MM', 'has a month and an hour but no day.'],
    ['HH:mm:SS', 'has a fraction but no second.'],
    ['yyyy-MM-DDD', 'has DDD, the day of the year, together with a month or a day.'],
    ['yyyy-MM-dd hh:mm', 'mixes the two clocks.'],
    ['yyyy-MM-ddTHH:mm', 'has T, which it cannot read.'],
    ["yyyy 'at", 'has a quote that is not closed.'],
    ['yyyy-MM-dd HH:mm[:ss', 'has a bracket without its partner.'],
    ['yyyy-MM-dd]', 'has a bracket without its partner.'],
    ['yyyy-MM-dd[ HH:MM]', 'has the month twice.'],
    ['yyyy-MM-dd hh:mm[ a]', 'mixes the two clocks.'],
    ['dd/MM[/yyyy]', 'has no year, so it cannot make a Date.'],
    ['', 'has no pattern letters.'],
    [undefined, 'takes a pattern'],
    ['HH:mm', 'has no year, so it cannot make a Date.'],
  ])('says what is wrong with %j', (pattern, problem) => {
    expect(problemWith(DateTimeFormat(pattern), Date)).toContain(`@DateTimeFormat ${problem}`);
  });

  it.each(['Europe/Atlantis', '', 1, null])('refuses the time zone %j', (timeZone) => {
    expect(problemWith(DateTimeFormat('yyyy', { timeZone }))).toContain('timeZone must be the name of an IANA zone');
  });
});
