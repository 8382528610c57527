import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  DatesMatch,
  DateTimeFormat,
  Each,
  EndDateField,
  findViolations,
  Future,
  FutureOrPresent,
  Not,
  parse,
  Past,
  PastOrPresent,
  StartDateField,
  Valid,
} from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf, report } from '../../../test/checking.js';

const SETTINGS = { clock: () => new Date('2030-06-15T09:30:20.500Z') };
const DAY = DateTimeFormat('dd/MM/yyyy');
const NOT_PAST = 'must be a past date';

describe.each([Date, String])('the present, for a %p with a format,', (type) => {
  const verdicts = (pattern, text, settings = SETTINGS) =>
    [Past, PastOrPresent, FutureOrPresent, Future].map(
      (rule) => messagesFor(type, [DateTimeFormat(pattern), rule()], settings)(text).length === 0,
    );
  const [PAST, PRESENT, FUTURE] = [
    [true, true, false, false],
    [false, true, true, false],
    [false, false, true, true],
  ];

  it.each([
    ['yyyy', '2029', '2030', '2031'],
    ['MM/yy', '05/30', '06/30', '07/30'],
    ['dd/MM/yyyy', '14/06/2030', '15/06/2030', '16/06/2030'],
    ['yyyyMMdd HH', '20300615 08', '20300615 09', '20300615 10'],
    ['yyyyMMdd HH:mm[:ss]', '20300615 09:29', '20300615 09:30', '20300615 09:31'],
    ['yyyyMMdd HH:mm[:ss]', '20300615 09:30:19', '20300615 09:30:20', '20300615 09:30:21'],
    ['yyyyMMdd HH:mm:ss.SSS', '20300615 09:30:20.499', '20300615 09:30:20.500', '20300615 09:30:20.501'],
  ])('lasts for the smallest unit of %s', (pattern, ...texts) => {
    expect(texts.map((text) => verdicts(pattern, text))).toEqual([PAST, PRESENT, FUTURE]);
  });

  it("ends with the month's last day in the zone of the settings", () => {
    const at = (now, timeZone) => verdicts('MM/yy', '12/30', { clock: () => new Date(now), timeZone });
    expect(at('2030-12-31T23:59:59.999Z', 'UTC')).toEqual(PRESENT);
    expect(at('2031-01-01T00:00Z', 'UTC')).toEqual(PAST);
    expect(at('2031-01-01T00:00Z', 'America/New_York')).toEqual(PRESENT);
  });
});

describe('a bound month', () => {
  it('is still the present when it is checked again', () => {
    const card = dtoWith(Date, DateTimeFormat('yyyy'), FutureOrPresent());
    expect(findViolations(parse(card, { value: String(new Date().getUTCFullYear()) }))).toEqual([]);
  });
});

describe('a rule on time, on a string,', () => {
  it.each([
    ['below it', [DAY, Past()]],
    ['above it', [Past(), DAY]],
    ['in an AllOf', [AllOf([DAY, Past()], { message: NOT_PAST })]],
    ['negated', [DAY, Not(Future(), { message: NOT_PAST })]],
    ['beside several', [AnyOf([DateTimeFormat('dd.MM.yyyy'), DAY]), Past()]],
  ])('reads by the format when it stands %s', (_place, rules) => {
    const messages = messagesFor(String, rules, SETTINGS);
    expect([messages('05/03/1990'), messages('05/03/2090')]).toEqual([[], [NOT_PAST]]);
  });

  it("reads an element by the elements' format", () => {
    expect(messagesFor([String], [Each(DAY), Each(Past())], SETTINGS)(['05/03/1990', '05/03/2090'])).toEqual([
      NOT_PAST,
    ]);
  });

  it('asks for that format, and not for ISO text', () => {
    expect(new Set(messagesFor(String, [DAY, Past()])('soon'))).toEqual(
      new Set(['must be a real date or time in the form dd/MM/yyyy']),
    );
  });

  it('takes the spellings that a Date takes, and names a + that was lost', () => {
    const messages = messagesFor(String, Past(), SETTINGS);
    expect([messages('2030-06-15 09:30:00+00:00'), messages('2030-06-15T09:31:00+0000')]).toEqual([[], [NOT_PAST]]);
    const told = ['has a space where none belongs; in a URL, write + as %2B'];
    expect(messages('2030-06-15T09:30:00 01:00', { source: 'text' })).toEqual(told);
    expect(messagesFor(String, DateTimeFormat('d MMM HH:mmXXX'))('5 Mar 09:30 01:00', { source: 'text' })).toEqual(
      told,
    );
  });

  it('is a mistake beside a format without a year', () => {
    expect(problemsOf(dtoWith(String, DateTimeFormat('HH:mm'), Past()))).toEqual([
      'Subject.value: @Past cannot place a date whose format has no year. Add yyyy to the format, or remove this rule.',
    ]);
  });

  it("leaves a format's own mistake to that format", () => {
    expect(problemsOf(dtoWith(String, DateTimeFormat('YYYY'), Past()))).toEqual([
      expect.stringContaining('@DateTimeFormat has YYYY'),
    ]);
  });
});

describe('a range of strings with a format', () => {
  @DatesMatch('from', 'to')
  class Stay {
    @DAY from?: string;
    @DAY to?: string;
  }

  it('is compared by what they mean', () => {
    expect(report(Stay, { from: '31/01/2030', to: '01/02/2030' })).toEqual([]);
    expect(report(Stay, { from: '01/02/2030', to: '31/01/2030' })).toEqual(['to: must be after from']);
  });

  it('does not ask for ISO text', () => {
    expect(report(Stay, { from: 'soon', to: '31/01/2030' })).toEqual([
      'from: must be a real date or time in the form dd/MM/yyyy',
      'to: cannot be compared with from until both are in the expected format',
    ]);
  });

  it('may be two times of day, but not one of those and a date', () => {
    class Hours {
      @StartDateField() @DateTimeFormat('h:mm a') opens?: string;
      @EndDateField() @DateTimeFormat('h:mm a') closes?: string;
    }
    expect(report(Hours, { opens: '9:00 am', closes: '5:00 pm' })).toEqual([]);
    expect(report(Hours, { opens: '9:00 am', closes: '5:00 am' })).toEqual(['closes: must not be before opens']);
    @DatesMatch('opens', 'closes')
    class Mixed {
      @DateTimeFormat('HH:mm') opens?: string;
      @Valid() closes?: Date;
    }
    expect(problemsOf(Mixed)).toEqual([
      expect.stringContaining("cannot compare 'opens' and 'closes', as only one has a year"),
    ]);
  });
});
