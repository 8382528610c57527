import { describe, expect, it } from '@jest/globals';
import { NotNull, UniqueElements, Valid, validate } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

const REPEATED = ['must only contain unique elements'];

class Item {
  @NotNull() sku!: string;
  @Valid() count?: number;
}

describe('UniqueElements', () => {
  const check = messagesFor([Object], UniqueElements());

  it.each([[[]], [[1, '1', true, 'true', null]], [[{ a: 1 }, { a: 2 }, [1]]], [null], [undefined]])(
    'passes %j',
    (list) => {
      expect(check(list)).toEqual([]);
    },
  );

  it.each([
    [['x', 'y', 'x']],
    [[0, -0]],
    [[null, null]],
    [
      [
        { a: 1, b: [2] },
        { b: [2], a: 1 },
      ],
    ],
  ])('refuses %j', (list) => {
    expect(check(list)).toEqual(REPEATED);
  });

  it('compares what was bound, not how it was written', () => {
    expect(messagesFor([Date], UniqueElements())(['2026-03-01T01:00:00+01:00', '2026-03-01'])).toEqual(REPEATED);
    expect(messagesFor([BigInt], UniqueElements())(['7', 7])).toEqual(REPEATED);
  });

  it('finds one repeat at the ends of a long list', () => {
    const items = Array.from({ length: 50_000 }, (_, id) => ({ id }));
    expect(check(items)).toEqual([]);
    expect(check([...items, { id: 0 }])).toEqual(REPEATED);
  });

  it('compares the results of by', () => {
    const bySku = messagesFor([Item], UniqueElements({ by: (item) => item.sku }));
    expect(
      bySku([
        { sku: 'a', count: 1 },
        { sku: 'b', count: 1 },
      ]),
    ).toEqual([]);
    expect(
      bySku([
        { sku: 'a', count: 1 },
        { sku: 'a', count: 2 },
      ]),
    ).toEqual(REPEATED);
  });

  it('never hands by a null or half-bound element', () => {
    const options = { by: (item) => item.sku.toLowerCase() };
    expect(messagesFor([Item], UniqueElements(options))([{ sku: 1 }, {}])).toEqual([
      'must be a string',
      'must not be null',
    ]);
    expect(messagesFor([Object], UniqueElements(options))([null, { sku: 'a' }])).toEqual([]);
  });

  it('does not take promises from by for distinct values', () => {
    expect(() => messagesFor([String], UniqueElements({ by: async (tag) => tag }))(['a', 'a'])).toThrow(
      'returned a promise',
    );
  });

  it('leaves a wrong type to the type check', () => expect(check('aa')).toEqual(['must be a list']));

  it('refuses a by that is not a function', () => {
    expect(problemsOf(dtoWith([Item], UniqueElements({ by: 'sku' })))).toEqual([
      expect.stringContaining('by must be a function'),
    ]);
  });
});

describe('UniqueElements with reportEach', () => {
  it('reports each repeat at its own index', () => {
    const Order = dtoWith([Object], UniqueElements({ reportEach: true, by: (line) => line.sku }));
    const { violations } = validate(Order, { value: [{ sku: 'a' }, { sku: 'b' }, { sku: 'a' }, { sku: 'a' }] });
    expect(violations.map(({ path, message, value }) => [path, message, value])).toEqual([
      ['value[2]', 'must not repeat an earlier element', { sku: 'a' }],
      ['value[3]', 'must not repeat an earlier element', { sku: 'a' }],
    ]);
  });

  it('stops at the limit on violations', () => {
    const value = Array.from({ length: 5000 }, () => 1);
    const { violations } = validate(dtoWith([Number], UniqueElements({ reportEach: true })), { value });
    expect(violations).toHaveLength(101);
    expect(violations.at(-1).code).toBe('TooManyViolations');
  });
});
