// Each rule on one value. A case's name starts with the rule's.
import * as c from 'nestjs-constraints';
import { z } from 'zod';
import { dto, FILE, inEachPlace } from './case.mjs';

const Role = { ADMIN: 'admin', GUEST: 'guest' };
const Level = { LOW: 0, HIGH: 1 };
const Mixed = { NONE: 0, ALL: 'all' };
const [PAST, FUTURE] = ['2001-01-01T00:00:00Z', '2999-01-01T00:00:00Z'];

export class IsEven {
  isValid(value) {
    return value % 2 === 0;
  }
}

function on(type, rules, values) {
  const wrong = [typeof values.good[0] === 'string' ? 42 : 'text'];
  return inEachPlace(c.constrained(type, ...[rules].flat()), { wrong, isAny: type === Object, ...values });
}

/** The schema refuses `bad`. */
const said = (type, rules, good, bad) => on(type, rules, { good: [good].flat(), broken: [bad] });
/** No keyword refuses `bad`, so a sentence states the rule. */
const worded = (type, rules, good, bad, words) => on(type, rules, { good: [good], unsaid: [bad], words });
const listed = (values) => ({ ...values, isListed: true });
const alone = (field, values) => ({ type: dto('Alone', { id: [Number, c.NotNull()], value: field }), ...values });
const withId = (...values) => values.map((value) => ({ id: 1, value }));

export const FIELD_RULES = {
  NotNull: alone([String, c.NotNull()], { good: withId('a'), wrong: withId(undefined, null, 1) }),
  'NotNull, if present': alone([String, c.NotNull({ ifPresent: true })], {
    good: withId('a', undefined),
    wrong: withId(null),
  }),
  NotEmpty: alone([[String], c.NotEmpty()], {
    good: withId(['a']),
    wrong: withId(undefined, null),
    broken: withId([]),
  }),
  NotBlank: alone([String, c.NotBlank()], {
    good: withId('a'),
    wrong: withId(undefined, null),
    broken: withId(''),
    words: 'Must not be blank.',
  }),
  NullOrNotBlank: said(String, c.NullOrNotBlank(), 'a', ''),
  Null: alone([String, c.Null()], { good: withId(null, undefined), wrong: [{}], broken: withId('a') }),
  Present: alone([String, c.Present()], { good: withId('a', null), wrong: withId(undefined, 1) }),
  Absent: alone([String, c.Absent()], { good: withId(undefined), wrong: [{}], broken: withId('a', null) }),

  AssertTrue: listed(said(Boolean, c.AssertTrue(), true, false)),
  AssertFalse: listed(said(Boolean, c.AssertFalse(), false, true)),
  Size: on([Number], c.Size({ min: 1, max: 2 }), { good: [[1], [1, 2]], broken: [[]] }),
  Length: said(String, c.Length({ max: 2 }), 'ab', 'abc'),
  UniqueElements: on([Number], c.UniqueElements(), { good: [[1, 2]], broken: [[1, 1]] }),

  Min: said(Number, c.Min(1), 1, 0),
  Max: said(Number, c.Max(1), 1, 2),
  Range: said(Number, c.Range({ min: 1, max: 2 }), 1, 3),
  DecimalMin: said(Number, c.DecimalMin('0.5', { inclusive: false }), 1, 0.5),
  DecimalMax: worded(String, c.DecimalMax('0.5'), '0.5', '0.6', 'Must be less than or equal to 0.5.'),
  Positive: said(Number, c.Positive(), 1, 0),
  PositiveOrZero: said(Number, c.PositiveOrZero(), 0, -1),
  Negative: said(Number, c.Negative(), -1, 0),
  NegativeOrZero: said(Number, c.NegativeOrZero(), 0, 1),
  Integer: said(Number, c.Integer(), 1, 1.5),
  MultipleOf: said(Number, c.MultipleOf(5), 10, 11),
  Digits: worded(Number, c.Digits({ integer: 2, fraction: 1 }), 1.5, 1.55, 'Must have at most 2 digits'),

  Past: worded(Date, c.Past(), PAST, FUTURE, 'Must be a past date.'),
  PastOrPresent: worded(Date, c.PastOrPresent(), PAST, FUTURE, 'in the past or in the present'),
  Future: worded(Date, c.Future(), FUTURE, PAST, 'Must be a future date.'),
  FutureOrPresent: worded(Date, c.FutureOrPresent(), FUTURE, PAST, 'in the present or in the future'),
  DateMin: worded(Date, c.DateMin('2020-01-01'), FUTURE, PAST, 'Must not be before 2020-01-01.'),
  DateMax: worded(Date, c.DateMax('2020-01-01'), PAST, FUTURE, 'Must not be after 2020-01-01.'),
  DateTimeFormat: worded(Date, c.DateTimeFormat('dd/MM/yyyy'), '28/02/2026', '30/02/2026', 'dd/MM/yyyy'),
  IsoDate: said(String, c.IsoDate(), '2026-02-28', '2026-02-30'),
  IsoTime: said(String, c.IsoTime(), '09:30:00Z', 'noon'),
  IsoDateTime: said(String, c.IsoDateTime(), PAST, '2026-02-28'),
  IsoLocalDateTime: said(String, c.IsoLocalDateTime(), '2027-05-02T09:30', 'noon'),
  IsoDuration: said(String, c.IsoDuration(), 'P3D', '3 days'),
  DurationMin: worded(String, c.DurationMin('PT1H'), 'PT2H', 'PT1S', 'PT1H'),
  DurationMax: worded(String, c.DurationMax('PT1H'), 'PT1S', 'PT2H', 'PT1H'),

  Pattern: said(String, c.Pattern(/[a-z]+/), 'a', 'A'),
  'Pattern, twice': said(String, [c.Pattern(/[a-z]+/), c.Pattern(/.{2}/)], 'ab', 'a'),
  Contains: said(String, c.Contains(['a', 'b']), 'ab', 'a'),
  'Contains, one of two': said(String, c.Contains(['a', 'b'], { min: 1 }), ['a', 'b'], 'c'),
  Normalized: worded(String, c.Normalized(), '\u00e9', 'e\u0301', 'NFC'),
  Email: said(String, c.Email(), 'a@example.com', 'a'),
  Url: said(String, c.Url(), 'https://example.com', 'a'),
  Uuid: said(String, c.Uuid(), '123e4567-e89b-42d3-a456-426614174000', 'a'),
  Base64: said(String, c.Base64(), 'YQ==', '!'),
  IpAddress: said(String, c.IpAddress(), ['127.0.0.1', '::1'], 'z'),
  Hostname: said(String, c.Hostname(), 'example.com', 'a b'),
  MongoId: said(String, c.MongoId(), '507f1f77bcf86cd799439011', 'a'),
  Json: worded(String, c.Json(), '{}', '{', 'JSON'),
  Jwt: said(String, c.Jwt(), 'eyJhbGciOiJIUzI1NiJ9.e30.YQ', 'a'),
  CreditCardNumber: worded(String, c.CreditCardNumber(), '4111111111111111', '4111111111111112', 'card number'),
  LuhnCheck: worded(String, c.LuhnCheck(), '18', '19', 'check digit'),
  Ean: worded(String, c.Ean(), '4006381333931', '4006381333932', 'EAN'),
  Isbn: worded(String, c.Isbn(), '9780306406157', '9780306406158', 'ISBN'),
  Iban: worded(String, c.Iban(), 'DE89370400440532013000', 'DE88370400440532013000', 'IBAN'),
  Bic: worded(String, c.Bic(), 'DEUTDEFF', 'DEUTQQFF', 'BIC'),
  PhoneNumber: said(String, c.PhoneNumber(), '+12025550123', '1'),
  CountryCode: listed(said(String, c.CountryCode(), 'DE', 'de')),
  CurrencyCode: listed(said(String, c.CurrencyCode(), 'EUR', 'eur')),
  UsState: listed(said(String, c.UsState(), 'NY', 'ny')),

  ValueOfEnum: listed(on(String, c.ValueOfEnum(Role), { good: ['admin', 'guest'], wrong: ['owner'] })),
  'ValueOfEnum, by name': listed(on(Number, c.ValueOfEnum(Level, { by: 'name' }), { good: ['LOW'], wrong: [0] })),
  'ValueOfEnum, of two types': on(Object, c.ValueOfEnum(Mixed), { good: [0, 'all'], wrong: [1] }),
  'ValueOfEnum, named': on(String, c.ValueOfEnum(Role, { enumName: 'Role' }), { good: ['admin'], wrong: ['owner'] }),
  'ValueOfEnum, named numbers': on(Number, c.ValueOfEnum(Level, { enumName: 'Level' }), { good: [0, 1], wrong: [2] }),
  'ValueOfEnum, named and of two types': on(Object, c.ValueOfEnum(Mixed, { enumName: 'Mixed' }), {
    good: [0, 'all'],
    wrong: [1],
  }),
  EnumSubset: listed(on(String, c.EnumSubset(Role, ['guest']), { good: ['guest'], wrong: ['admin'] })),
  EnumNamePattern: listed(on(String, c.EnumNamePattern(Role, /G.*/), { good: ['guest'], wrong: ['admin'] })),

  FileSize: alone([c.Upload, c.NotNull(), c.FileSize({ max: 1000 })], {
    in: 'form',
    good: withId(FILE),
    wrong: withId(undefined, 1),
    words: 'Must not be larger than',
  }),
  FileType: alone([c.Upload, c.FileType(['image/png'])], {
    in: 'form',
    good: withId(FILE, undefined),
    wrong: withId(1),
    words: 'image/png',
  }),

  constrained: said(String, [c.Length({ min: 2 }), c.Pattern(/[a-z]*/), c.Not(c.Contains('x'))], 'ab', 'ax'),
  Each: on([String], c.Each(c.AnyOf([c.Email(), c.PhoneNumber()])), {
    good: [['a@example.com']],
    wrong: [[1]],
    broken: [['a']],
  }),
  Keys: worded(c.recordOf(Number), c.Keys(c.Not(c.Pattern(/a/))), { b: 1 }, { a: 1 }),
  'Keys, of an enum': worded(
    c.recordOf(Number),
    c.Keys(c.ValueOfEnum(Role, { enumName: 'Role' })),
    { admin: 1 },
    { a: 1 },
  ),
  AllOf: said(String, c.AllOf([c.Pattern(/[a-z]+/), c.Contains('b')], { message: 'is bad' }), 'ab', 'a'),
  AnyOf: said(String, c.AnyOf([c.Email(), c.PhoneNumber()]), ['a@example.com', '+12025550123'], 'a'),
  'AnyOf, a member or a pattern': said(String, c.AnyOf([c.ValueOfEnum(['all']), c.Pattern(/\d+/)]), ['all', '12'], 'a'),
  'AnyOf, two ranges': said(Number, c.AnyOf([c.Negative(), c.AllOf([c.Integer(), c.Min(10)])]), [-0.5, 10], 0),
  'AnyOf, on a list': on([Number], c.AnyOf([c.Size({ max: 1 }), c.Each(c.Integer())]), {
    good: [[0.5], [1, 2]],
    wrong: [['a']],
    broken: [[0.5, 1]],
  }),
  'AnyOf, on a record': on(c.recordOf(Number), c.AnyOf([c.Size({ max: 0 }), c.Size({ min: 2 })]), {
    good: [{ a: 1, b: 2 }, {}],
    wrong: [{ a: 'a' }],
    broken: [{ a: 1 }],
  }),
  Not: said(String, c.Not(c.ValueOfEnum(['admin'])), 'guest', 'admin'),
  'Not, on a number': said(Number, c.Not(c.Range({ min: 1, max: 2 })), 0, 1),
  'Not, on a list': on([Number], c.Not(c.Size({ min: 2, max: 2 })), { good: [[1]], wrong: [['a']], broken: [[1, 2]] }),

  Assert: worded(
    Number,
    c.Assert((value) => value > 0),
    1,
    0,
  ),
  ValidatedBy: worded(Number, c.ValidatedBy(IsEven), 2, 1),
  Conforms: worded(String, c.Conforms(z.string().max(1)), 'a', 'ab'),
};
