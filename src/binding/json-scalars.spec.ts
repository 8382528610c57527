import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  Each,
  Email,
  NotBlank,
  parse,
  recordOf,
  toJsonSchema,
  Valid,
  validate,
  Validator,
} from 'nestjs-constraints/core';
import { dtoWith, lines, messagesFor, report } from '../../test/checking.js';

const NOT_A_DATE = ': must be a real date in the form yyyy-MM-dd, or a date-time with an offset';

class Inner {
  @Valid() name?: string;
}

describe('JSON', () => {
  it.each([
    [String, [1, true, [], ['a'], {}], 'must be a string'],
    [Number, ['18', '', true, [1], NaN, Infinity], 'must be a number'],
    [Boolean, ['true', 0, 1, ''], 'must be a boolean'],
    [[String], ['a', {}, { 0: 'a' }], 'must be a list'],
    [Inner, [[], [{}], 'a', '{}', 1], 'must be an object'],
    [recordOf(String), [[], '{}', new Map(), new Date()], 'must be an object'],
  ])('is taken as it is for %p', (type, values, message) => {
    for (const value of values) {
      expect(validate(dtoWith(type), { value }).violations).toMatchObject([{ path: 'value', code: 'Type', message }]);
    }
  });

  it("skips a field's other rules after a wrong type", () => {
    expect(messagesFor(String, [NotBlank(), Email(), Assert(() => false)])(1)).toEqual(['must be a string']);
  });

  it('refuses a null element, unless its type is Object', () => {
    expect(validate([String], [null]).violations).toMatchObject([{ path: '[0]', code: 'Type' }]);
    expect(report(recordOf(Inner), { a: null })).toEqual(['a: must be an object']);
    expect(parse([Object], [null])).toEqual([null]);
    expect(parse(recordOf(Object), { a: null })).toEqual({ a: null });
  });

  it('lets an element rule speak for a null element', () => {
    expect(messagesFor([String], Each(NotBlank()))([null])).toEqual(['must not be blank']);
  });

  it('is read by the text rules too with coerceJson', () => {
    class Dto {
      @Valid() age?: number;
      @Valid() isOn?: boolean;
      @Valid(() => [Number]) ids?: number[];
      @Valid() name?: string;
    }
    const validator = new Validator({ coerceJson: true });
    expect(validator.parse(Dto, { age: '18', isOn: 'on', ids: '1' })).toEqual({ age: 18, isOn: true, ids: [1] });
    expect(validator.parse(Dto, { age: 1e300, isOn: false, ids: [1] })).toEqual({ age: 1e300, isOn: false, ids: [1] });
    expect(lines(validator.validate(Dto, { name: 1 }))).toEqual(['name: must be a string']);
  });
});

describe('a Date', () => {
  it.each([
    ['2026-02-28', '2026-02-28T00:00:00.000Z'],
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['0001-01-01', '0001-01-01T00:00:00.000Z'],
    ['2026-02-28T10:00:00Z', '2026-02-28T10:00:00.000Z'],
    ['2026-02-28t10:00z', '2026-02-28T10:00:00.000Z'],
    ['2026-02-28T10:00:00.1239+01:30', '2026-02-28T08:30:00.123Z'],
    ['2026-02-28T23:00:00-02:00', '2026-03-01T01:00:00.000Z'],
    ['2016-12-31T23:59:60Z', '2017-01-01T00:00:00.000Z'],
  ])('takes %s', (text, instant) => {
    expect(parse(Date, text).toISOString()).toBe(instant);
  });

  it.each([
    '2026-02-30',
    '1900-02-29',
    '2026-13-01',
    '2026-2-8',
    '20260228',
    '2026-0228T10:00:00Z',
    '2026-02-28T10:0000Z',
    '2026-02-30 10:00:00+0000',
    '2026-02-28 10:00:00+2400',
    '2026-02-28 10:00:00 CST',
    '2026-02-28 10:00:00 GMT+1',
    '2026-02-28T10:00:00[Europe/Paris]',
    '2026-02-28T24:00:00Z',
    '2026-02-28T10:00:60Z',
    '2026-02-28T10:00:00.Z',
    '2026-02-28T10:00:00+24:00',
    '2026-02-28T10:00:00 01:00',
    '2026-02-30T10:00:00',
    '',
    0,
    new Date(NaN),
  ])('refuses %p', (value) => {
    expect(report(Date, value)).toEqual([NOT_A_DATE]);
  });

  it.each([
    ['Python', '2030-06-15 09:30:00+00:00'],
    ['Python', '2030-06-15 11:30:00.000000+02:00'],
    ['Jackson', '2030-06-15T09:30:00.000+0000'],
    ["Java's ZonedDateTime", '2030-06-15T11:30+02:00[Europe/Paris]'],
    ["Java's ZonedDateTime", '2030-06-15T09:30Z[UTC]'],
    ['PostgreSQL', '2030-06-15 06:30:00-03'],
    ['Ruby', '2030-06-15 15:00:00 +0530'],
    ['Ruby', '2030-06-15 09:30:00 UTC'],
    ['Go', '2030-06-15 11:30:00 +0200 CEST'],
    ['.NET', '2030-06-15 09:30:00Z'],
    ['GNU date', '2030-06-15T09:30:00,000000000+00:00'],
    ['iCalendar', '20300615T093000Z'],
  ])('takes what %s writes, %s, and so does its schema', (_writer, text) => {
    expect(parse(Date, text).toISOString()).toBe('2030-06-15T09:30:00.000Z');
    expect(parse(Date, text.replace('+', ' '), { source: 'text' }).toISOString()).toBe('2030-06-15T09:30:00.000Z');
    expect(text).toMatch(new RegExp(toJsonSchema(Date).pattern, 'u'));
  });

  it('refuses megabytes of a fraction or of a zone without throwing', () => {
    const long = '1'.repeat(20_000_000);
    expect(report(Date, `2030-06-15 09:30:00.${long}x`)).toEqual([NOT_A_DATE]);
    expect(report(Date, `2030-06-15 09:30:00Z[${long}`)).toEqual([NOT_A_DATE]);
  });

  it.each(['2026-02-28T10:00:00', '2026-02-28 10:00:00', '2026-02-28 10:00'])(
    'says that %s lacks only its offset',
    (text) => {
      expect(report(Date, text, { source: 'text' })).toEqual([': is missing its offset, such as Z or +01:00']);
      expect(report(Date, text)).toEqual([': is missing its offset, such as Z or +01:00']);
    },
  );
});

describe('a BigInt', () => {
  it('takes a string of up to 1,000 digits, or a safe integer', () => {
    expect(['9007199254740993', '-5', 42, '1'.padEnd(1000, '0')].map((raw) => String(parse(BigInt, raw)))).toEqual([
      '9007199254740993',
      '-5',
      '42',
      String(10n ** 999n),
    ]);
    expect(typeof parse(BigInt, 42)).toBe('bigint');
  });

  it('refuses anything else', () => {
    for (const raw of [2 ** 53, 1.5, '1.0', '1e3', '0x10', '', ' 1', true, '1'.repeat(1001)]) {
      expect(validate(BigInt, raw).violations).toMatchObject([{ code: 'Type' }]);
    }
  });
});
