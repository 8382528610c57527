import { describe, expect, it } from '@jest/globals';
import { DatesMatch, FutureOrPresent, IsoLocalDateTime, toJsonSchema, Valid, Validator } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf, report } from '../../../test/checking.js';
import { bodyOf, itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

const MALFORMED = 'must be a date and time without an offset, such as 2026-02-28T09:30';
const BERLIN = { timeZone: 'Europe/Berlin' };

describe('IsoLocalDateTime on a string', () => {
  itJudgesStrings(IsoLocalDateTime(), {
    message: MALFORMED,
    good: ['2027-05-02T09:30', '2027-05-02T09:30:15', '2028-02-29T23:59:59.123456'],
    bad: [
      '2027-05-02',
      '2027-05-02T09:30Z',
      '2027-05-02T09:30+02:00',
      '2027-02-29T09:30',
      '2027-05-02T24:00',
      '2016-12-31T23:59:60',
      '2027-05-02T09:30.5',
      '2027-05-02 09:30',
    ],
  });

  it('lets a range be compared, unless only one end depends on the setting', () => {
    @DatesMatch('from', 'to')
    class Shift {
      @IsoLocalDateTime() from?: string;
      @IsoLocalDateTime() to?: string;
    }
    expect(report(Shift, { from: '2027-05-02T09:30', to: '2027-05-02T09:31' })).toEqual([]);
    expect(report(Shift, { from: '2027-05-02T09:30', to: '2027-05-02T09:30:00' })).toEqual(['to: must be after from']);
    @DatesMatch('from', 'to')
    class Mixed {
      @IsoLocalDateTime() from?: string;
      @Valid() to?: Date;
    }
    expect(problemsOf(Mixed)).toEqual([expect.stringContaining('only one is a string in local time')]);
  });
});

describe('IsoLocalDateTime on a Date', () => {
  const read = (value, options, settings) =>
    new Validator(settings).parse(dtoWith(Date, IsoLocalDateTime(options)), { value }).value.toISOString();

  it.each([
    ['2027-05-02T09:30', {}, {}, '2027-05-02T09:30:00.000Z'],
    ['2027-05-02T09:30:15.1239', {}, BERLIN, '2027-05-02T07:30:15.123Z'],
    ['2027-05-02T09:30', { timeZone: 'Asia/Tokyo' }, BERLIN, '2027-05-02T00:30:00.000Z'],
    ['2026-10-25T02:30', BERLIN, {}, '2026-10-25T00:30:00.000Z'],
    [new Date(5), BERLIN, {}, '1970-01-01T00:00:00.005Z'],
  ])('reads %j with %j under the settings %j', (value, options, settings, instant) => {
    expect(read(value, options, settings)).toBe(instant);
  });

  it("follows each validator's own zone for one class", () => {
    const dto = dtoWith(Date, IsoLocalDateTime());
    const hours = ['Europe/Berlin', 'Asia/Tokyo', 'Europe/Berlin'].map((timeZone) =>
      new Validator({ timeZone }).parse(dto, { value: '2027-05-02T09:30' }).value.getUTCHours(),
    );
    expect(hours).toEqual([7, 0, 7]);
  });

  it('refuses other text and other types, and takes an empty input of a form as absent', () => {
    const messages = messagesFor(Date, IsoLocalDateTime());
    expect(['2027-05-02T09:30Z', '', 5, {}].flatMap((value) => messages(value))).toEqual(Array(4).fill(MALFORMED));
    expect([messages('', { source: 'text' }), messages(null)]).toEqual([[], []]);
  });

  it.each(['2027-05-02T09:00', '2027-05-02T09:30:10', '2027-05-02T09:30:00.250'])('writes %s as it read it', (text) => {
    const { reader } = bodyOf(IsoLocalDateTime(), 'date');
    expect(reader.write(reader.read(text, false, BERLIN), BERLIN)).toBe(text);
  });

  it('shows a default in a schema only if it knows the zone', () => {
    class Slot {
      @IsoLocalDateTime(BERLIN) known: Date = new Date('2027-05-02T07:30Z');
      @IsoLocalDateTime() unknown: Date = new Date('2027-05-02T07:30Z');
    }
    const { known, unknown } = toJsonSchema(Slot).properties;
    expect([known.default, unknown.default]).toEqual(['2027-05-02T09:30', undefined]);
    expect('2027-05-02T09:30').toMatch(new RegExp(unknown.pattern, 'u'));
  });

  it('is a mistake with an unknown zone', () => {
    expect(problemWith(IsoLocalDateTime({ timeZone: 'Europe/Atlantis' }), Date)).toContain('an IANA zone');
  });
});

describe.each([Date, String])('IsoLocalDateTime on a %p', (type) => {
  it('says that the clocks skip a time', () => {
    const skipped = ['is a time that does not exist, as the clocks skip it'];
    expect(messagesFor(type, IsoLocalDateTime(BERLIN))('2026-03-29T02:30')).toEqual(skipped);
    expect(messagesFor(type, IsoLocalDateTime(), BERLIN)('2026-03-29T02:30')).toEqual(skipped);
  });

  it('is the present through its minute', () => {
    const settings = { ...BERLIN, clock: () => new Date('2027-05-02T07:30:40Z') };
    const messages = messagesFor(type, [IsoLocalDateTime(), FutureOrPresent()], settings);
    const texts = ['2027-05-02T09:30', '2027-05-02T09:30:39', '2027-05-02T09:29'];
    expect(texts.map((text) => messages(text).length)).toEqual([0, 1, 1]);
  });
});
