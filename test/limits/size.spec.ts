import { describe, expect, it } from '@jest/globals';
import { cappedRunner } from './capped.js';

const capped = cappedRunner();
const FLOOD = '100 Type, 1 TooManyViolations';

describe('an input 100,000 levels deep', () => {
  it.each([
    ['strip', 'valid'],
    ['reject', '1 Unknown'],
    ['keep', '1 Depth'],
  ])('is one violation under %s', async (policy, underUnknownKey) => {
    const tallies = await capped(
      ({ define, nest, recordOf, tally, unionOf, UniqueElements, validate }, unknownProperties) => {
        const dto = define((self) => ({
          next: [self],
          list: [[self]],
          record: [recordOf(self)],
          union: [unionOf('kind', { a: self })],
          kind: [String],
          any: [Object],
          unique: [[Object], UniqueElements()],
        }));
        const lists = nest(100_000, (inner) => [inner]);
        const inputs = [
          nest(100_000, (next) => ({ next })),
          nest(100_000, (inner) => ({ list: [inner] })),
          nest(100_000, (inner) => ({ record: { inner } })),
          nest(100_000, (union) => ({ kind: 'a', union })),
          { any: lists },
          { any: nest(100_000, (next) => ({ next })) },
          { unique: [lists, lists] },
          { kind: lists },
          { unknown: lists },
        ];
        return ['json', 'text'].map((source) =>
          inputs.map((input) => tally(validate(dto, input, { source, unknownProperties }))),
        );
      },
      { data: policy },
    );
    const expected = [...Array(7).fill('1 Depth'), '1 Type', underUnknownKey];
    expect(tallies).toEqual([expected, expected]);
  });

  it('is one violation in brackets, in JSON text and as an instance', async () => {
    const tallies = await capped(({ define, findViolations, nest, tally, validate }) => {
      const dto = define((self) => ({ b: [self], list: [[self]] }));
      const inputs = [
        { [`b${'[b]'.repeat(100_000)}`]: '1' },
        { [`list${'[0][list]'.repeat(100_000)}`]: '1' },
        { b: `${'{"b":'.repeat(100_000)}{}${'}'.repeat(100_000)}` },
        { list: `${'[{"list":'.repeat(100_000)}[]${'}]'.repeat(100_000)}` },
      ];
      const instance = nest(100_000, (b) => Object.assign(new dto(), { b }));
      return [...inputs.map((input) => validate(dto, input, { source: 'text' })), findViolations(instance)].map(tally);
    });
    expect(tallies).toEqual(Array(5).fill('1 Depth'));
  });
});

describe('a flood', () => {
  it('of violations stops at the limit', async () => {
    const tallies = await capped(
      async ({ Assert, define, Each, keyed, Keys, Min, recordOf, Size, tally, validateAsync }) => {
        const texts = Array(1_000_000).fill('a');
        const record = keyed(200_000, (index) => `key${index}`, 'a');
        const cases = [
          [[[Number]], texts],
          [[[[Number]]], Array(1000).fill(texts)],
          [[[define({ id: [Number] })]], Array(1_000_000).fill({ id: 'a' })],
          [[recordOf(Number)], record],
          [[recordOf(String), Keys(Size({ max: 1 }))], record],
          [[[Number], Each(Min(1, { applyIf: () => true }))], Array(200_000).fill(0)],
          [[[Number], Each(Assert(async () => false))], Array(100_000).fill(0)],
        ];
        const found = [];
        for (const [field, value] of cases) found.push(tally(await validateAsync(define({ value: field }), { value })));
        return found;
      },
    );
    expect(tallies).toEqual([
      ...Array(4).fill(FLOOD),
      '100 Size, 1 TooManyViolations',
      '100 Min, 1 TooManyViolations',
      '100 Assert, 1 TooManyViolations',
    ]);
  });

  it.each([
    ['strip', 'valid', 'valid'],
    ['reject', '100 Unknown, 1 TooManyViolations', '20 Unknown'],
    ['keep', 'valid', 'valid'],
  ])('of keys, or huge ones, gives a small result under %s', async (policy, many, huge) => {
    const tallies = await capped(
      ({ define, keyed, tally, validate }, unknownProperties) => {
        const dto = define({ id: [Number] });
        const inputs = [
          keyed(200_000, (index) => `key[${index}]`, '1'),
          keyed(20, (index) => `${index}${'"[\u0000'.repeat(300_000)}`, '1'),
        ];
        return ['json', 'text'].flatMap((source) =>
          inputs.map((input) => tally(validate(dto, input, { source, unknownProperties }))),
        );
      },
      { data: policy },
    );
    expect(tallies).toEqual([many, huge, many, huge]);
  });

  it('of bracket keys or separators costs no more than its length', async () => {
    const results = await capped(({ define, keyed, parse, Split, tally, validate }) => {
      const dto = define({ a: [[Number]], split: [[Number], Split(',')], items: [[define({ id: [Number] })]] });
      const text = { source: 'text' };
      return [
        parse(dto, { 'a[99999999]': '2', 'a[4294967295]': '3', [`a[${'9'.repeat(400)}]`]: '4', 'a[0]': '1' }, text).a,
        parse(
          dto,
          keyed(100_000, (index) => `items[${index * 1000}][id]`, '1'),
          text,
        ).items.length,
        tally(validate(dto, { 'a[length]': '99999999' }, text)),
        tally(validate(dto, { [`a${'[]'.repeat(500_000)}`]: '1', [`a${'['.repeat(1_000_000)}`]: '1' }, text)),
        tally(validate(dto, { split: ','.repeat(1_000_000) }, text)),
      ];
    });
    expect(results).toEqual([[1, 2, 3, 4], 100_000, '1 Type', '1 Type', FLOOD]);
  });
});
