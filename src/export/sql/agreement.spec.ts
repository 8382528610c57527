// The table refuses a row just when the validator refuses every input that would be stored as that row.
import { afterAll, describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import * as c from 'nestjs-constraints/core';
import { toCheckConstraints } from 'nestjs-constraints/sql';
import { dtoWith } from '../../../test/checking.js';
import { Postgres } from '../../../test/postgres.js';

const SEED = 20_260_228;

const postgres = new Postgres();
afterAll(() => postgres.close());

const EDGE_TEXTS = [
  ['', ' ', '\u00a0', '\ufeff', '\u0085', 'a', 'A', 'ab', 'abc', 'ab\n', '😀😀', "o'c", 'a\\b', '12'],
  ['DE', 'EUR', 'CA', 'QQ==', 'QQ', 'a-_b', 'a.example', '10.0.0.1', '::1', '+4930123456', 'PT1H'],
  ['e\u0301', '2024-02-29T09:30', '2026-02-29T09:30', '11111111-1111-1111-1111-111111111111'],
  ['2024-02-29', '2026-02-29', '3f2b8c1e-5a47-4d09-9b6e-1c2d3e4f5a6b', '0123456789abcdef01234567'],
].flat();
const EDGE_NUMBERS = [
  0,
  1,
  10,
  0.1,
  0.3,
  0.1 + 0.2,
  99.99,
  100,
  1e-7,
  5e-324,
  2 ** 53 - 1,
  2 ** 53,
  1e21,
  Number.MAX_VALUE,
];

const texts = fc.oneof(
  fc.constantFrom(...EDGE_TEXTS),
  fc.string({ unit: fc.constantFrom('a', 'b', 'Z', '0', ' ', '=', '-', '.', 'é', '😀', '\n'), maxLength: 5 }),
);
const wholes = fc.integer({ min: -3, max: 12 });
const cents = fc.integer({ min: -200, max: 11_000 }).map((count) => count / 100);
const doubles = fc.oneof(
  wholes,
  cents,
  fc.constantFrom(...EDGE_NUMBERS),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const bigints = fc.oneof(wholes.map(BigInt), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }));
const dates = fc.constantFrom(0, 1, 86_400_000).map((time) => new Date(1_800_000_000_000 + time));

const ANY_TYPE = [c.NotNull(), c.NotNull({ ifPresent: true }), c.Present(), c.Null()];
const NUMERIC = [
  [c.Min(1), c.Max(10), c.Min(-1.5), c.Range({ min: 0, max: '9.5' }), c.Integer(), c.MultipleOf(0.1)],
  [c.DecimalMin('0.1', { inclusive: false }), c.DecimalMax('0.30000000000000001'), c.DecimalMax('1e400')],
  [c.Positive(), c.PositiveOrZero(), c.Negative(), c.NegativeOrZero(), c.MultipleOf(0.25)],
  [c.Digits({ integer: 2, fraction: 2 }), c.Digits({ integer: 20, fraction: 0 })],
  [c.Not(c.Min(3)), c.AnyOf([c.Max(0), c.Min(5)]), c.AllOf([c.NotNull(), c.Min(2)], { message: 'no' })],
].flat();
const ON_NUMBER = [...NUMERIC, c.ValueOfEnum([1, 2, 10])];
const ON_STRING = [
  [c.NotBlank(), c.NotBlank({ ifPresent: true }), c.NotEmpty(), c.NotEmpty({ ifPresent: true }), c.NullOrNotBlank()],
  [c.Size({ min: 2 }), c.Size({ max: 2 }), c.Length({ min: 1, max: 3 })],
  [c.Pattern(/[a-z]+/), c.Pattern(/a.?|\d+/iu), c.Pattern(/\S*/), c.Uuid(), c.MongoId(), c.Hostname()],
  [c.Base64(), c.Base64({ urlSafe: true }), c.IpAddress(), c.PhoneNumber(), c.IsoDate(), c.IsoDuration()],
  [c.Contains("o'"), c.Contains(['a', 'b', '\\'], { min: 2 }), c.Contains(['a', '😀']), c.Uuid({ versions: 'any' })],
  [c.Normalized(), c.Normalized({ form: 'NFKD' }), c.IsoLocalDateTime({ timeZone: 'UTC' })],
  [c.CountryCode(), c.CurrencyCode(), c.UsState()],
  [c.ValueOfEnum(['a', "o'c", 'a\\b']), c.EnumSubset(['a', 'ab', 'abc'], ['ab'])],
  c.EnumNamePattern({ ONE: 'a', TWO: 'ab' }, /O.*/u),
  [c.Not(c.NotBlank()), c.Not(c.ValueOfEnum(['a'])), c.Not(c.AnyOf([c.Size({ max: 1 }), c.Base64()]))],
  [c.AnyOf([c.Null(), c.Size({ min: 2 })]), c.AnyOf([c.NotBlank(), c.Present()])],
].flat();

const KINDS = {
  text: { type: String, values: texts, edges: EDGE_TEXTS, rules: ON_STRING },
  'double precision': { type: Number, values: doubles, edges: EDGE_NUMBERS, rules: ON_NUMBER },
  numeric: { type: Number, values: doubles, edges: EDGE_NUMBERS, rules: ON_NUMBER },
  integer: { type: Number, values: wholes, rules: ON_NUMBER },
  bigint: { type: BigInt, values: bigints, rules: [...NUMERIC, c.MultipleOf(3)] },
  boolean: { type: Boolean, values: fc.boolean(), rules: [c.AssertTrue(), c.AssertFalse(), c.Not(c.AssertTrue())] },
  timestamptz: { type: Date, values: dates, rules: [] },
};

/** `fields` is `{ name: [column type, ...decorators] }`. */
function classWith(fields, classRules = [], defaults = {}) {
  class Row {
    constructor() {
      Object.assign(this, defaults);
    }
  }
  for (const [name, [column, ...decorators]] of Object.entries(fields)) {
    for (const decorate of [c.Valid(() => KINDS[column].type), ...decorators]) decorate(Row.prototype, name);
  }
  for (const decorate of classRules) decorate(Row);
  return Row;
}

/** Each NULL as null and as absent, in every combination. */
function inputsFor(row) {
  return Object.entries(row).reduce(
    (inputs, [name, value]) => [
      ...inputs.map((input) => ({ ...input, [name]: typeof value === 'bigint' ? String(value) : value })),
      ...(value === null ? inputs : []),
    ],
    [{}],
  );
}

function isStorable(dto, row) {
  return inputsFor(row).some((input) => {
    const { valid, value } = c.validate(dto, input);
    return valid && Object.keys(row).every((name) => row[name] !== null || (value[name] ?? null) === null);
  });
}

/** Returns the verdicts that were seen. Only a rule that distinguishes null from absent may be skipped. */
async function expectAgreement(dto, fields, rows) {
  const { checks, skipped } = toCheckConstraints(dto);
  expect(skipped.filter(({ reason }) => !reason.includes('NULL stands for both'))).toEqual([]);
  const columns = Object.fromEntries(Object.entries(fields).map(([name, [column]]) => [name, column]));
  const insert = await postgres.table(columns, checks);
  const verdicts = new Set();
  for (const row of rows) {
    const isStored = (await insert(row)) === undefined;
    expect({ row, checks, isStored }).toEqual({ row, checks, isStored: isStorable(dto, row) });
    verdicts.add(isStored);
  }
  return verdicts;
}

describe.each(Object.keys(KINDS))('a column of type %s', (column) => {
  const { values, edges = [], rules } = KINDS[column];
  const rowsOf = (list) => [null, ...list].map((value) => ({ value }));

  it('agrees with the validator on each rule', async () => {
    const rows = rowsOf(new Set([...edges, ...fc.sample(values, { seed: SEED, numRuns: 80 })]));
    const seen = new Set();
    for (const rule of [...ANY_TYPE, ...rules]) {
      const fields = { value: [column, rule] };
      for (const verdict of await expectAgreement(classWith(fields), fields, rows)) seen.add(verdict);
    }
    expect(seen).toEqual(new Set([true, false]));
  }, 120_000);

  it('agrees with the validator on any mix of rules and a default', async () => {
    const mixes = fc.tuple(
      fc.subarray(ANY_TYPE, { maxLength: 2 }),
      fc.subarray(rules, { maxLength: Math.min(2, rules.length) }),
    );
    const defaults = fc.oneof(fc.constantFrom(undefined, null), values);
    await fc.assert(
      fc.asyncProperty(mixes, defaults, fc.array(values, { minLength: 4, maxLength: 4 }), async (mix, value, list) => {
        const fields = { value: [column, ...mix.flat()] };
        await expectAgreement(classWith(fields, [], { value }), fields, rowsOf(list));
      }),
      { seed: SEED, numRuns: 50 },
    );
  }, 120_000);
});

describe('a table with rules across fields', () => {
  const three = (column) => ({ a: [column], b: [column], c: [column] });
  const FEW = {
    text: fc.constantFrom(null, '', ' ', 'a', 'A'),
    integer: fc.constantFrom(null, 0, 1, 2),
    bigint: fc.constantFrom(null, 0n, 1n, 2n),
    boolean: fc.constantFrom(null, true, false),
    timestamptz: fc.option(dates, { freq: 3 }),
  };
  const only = (group, others) => [c.NotNull({ groups: [group] }), c.Null({ groups: others })];

  it.each([
    ['ExactlyOneOf', three('text'), c.ExactlyOneOf(['a', 'b', 'c'])],
    ['ExactlyOneOf with fields that go together', three('boolean'), c.ExactlyOneOf(['a', ['b', 'c']])],
    ['AtMostOneOf', three('boolean'), c.AtMostOneOf([['a', 'b'], 'c'])],
    ['AllOrNoneOf', three('boolean'), c.AllOrNoneOf(['a', 'b', 'c'])],
    ['AtLeastOneNotNull', three('boolean'), c.AtLeastOneNotNull(['a', 'b'])],
    ['AtLeastOneNotEmpty', { a: ['text'], b: ['text'], c: ['integer'] }, c.AtLeastOneNotEmpty(['a', 'b', 'c'])],
    ['FieldMatch on text', three('text'), c.FieldMatch('a', 'b')],
    ['FieldMatch on dates', three('timestamptz'), c.FieldMatch('a', 'b')],
    ['CompareStrings', three('text'), c.CompareStrings(['a', 'b', 'c'])],
    ['CompareStrings that differ', three('text'), c.CompareStrings(['a', 'b', 'c'], { mode: 'notEqual' })],
    ['CompareStrings with allowNull', three('text'), c.CompareStrings(['a', 'b', 'c'], { allowNull: true })],
    ...['<', '<=', '>', '>=', '!='].map((operator) => [
      `CompareFields ${operator}`,
      { a: ['integer'], b: ['bigint'] },
      c.CompareFields('a', operator, 'b'),
    ]),
    ['DatesMatch', three('timestamptz'), c.DatesMatch('a', 'b')],
    ['the date markers', { a: ['timestamptz', c.StartDateField()], b: ['timestamptz', c.EndDateField()] }, []],
    ['RequiredIf', { a: ['text'], b: ['integer', c.RequiredIf('a', ['a', ''])] }, []],
    [
      'AtLeastOneGroupValidated',
      {
        a: ['integer', ...only('A', ['B']), c.Positive({ groups: ['A'] })],
        b: ['text', ...only('B', ['A'])],
        c: ['integer', c.NotNull({ groups: ['C'] })],
      },
      [c.AtLeastOneGroupValidated(['A', 'B', 'C']), c.CompareFields('a', '<', 'c', { groups: ['C'] })],
    ],
    [
      'a listed GroupSequence',
      { a: ['integer', c.Min(1, { groups: ['late'] })], b: ['integer', c.NotNull()] },
      c.GroupSequence([c.Default, 'late']),
    ],
  ])('agrees with the validator on %s', async (_name, fields, classRules) => {
    const row = fc.record(Object.fromEntries(Object.entries(fields).map(([name, [column]]) => [name, FEW[column]])));
    const rows = fc.sample(row, { seed: SEED, numRuns: 100 });
    const verdicts = await expectAgreement(classWith(fields, [classRules].flat()), fields, rows);
    expect(verdicts).toEqual(new Set([true, false]));
  });
});

describe('a column whose type has rules or choices', () => {
  it.each([
    ['integer', c.constrained(Number, c.Min(1), c.NotNull()), []],
    ['integer', c.eitherOf(c.constrained(Number, c.Min(1), c.NotNull()), -1, null), []],
    ['integer', c.eitherOf(Number, -1), [c.NotNull(), c.Min(1)]],
    ['text', c.eitherOf(String, null), [c.NotBlank()]],
    ['text', c.eitherOf('a', "o'c"), []],
  ])('agrees with the validator (%#)', async (column, type, rules) => {
    const values = column === 'text' ? [null, '', ' ', 'a', "o'c"] : [null, -2, -1, 0, 1];
    const rows = values.map((value) => ({ value }));
    expect(await expectAgreement(dtoWith(type, ...rules), { value: [column] }, rows)).toEqual(new Set([true, false]));
  });

  it('skips the rules of several kinds, and those of what was sent', () => {
    const converted = c.Convert((text) => text.length, { from: () => c.constrained(String, c.Size({ max: 1 })) });
    const results = [dtoWith(c.eitherOf(c.constrained(Number, c.Min(1)), 'all')), dtoWith(Number, converted)].map(
      (dto) => toCheckConstraints(dto),
    );
    expect(results).toMatchObject([
      { checks: [], skipped: [{ rule: 'Min', reason: expect.stringContaining('is not a string, number') }] },
      { checks: [], skipped: [{ rule: 'Size', reason: expect.stringContaining('what was sent') }] },
    ]);
  });
});
