import { describe, expect, it } from '@jest/globals';
import { areSameValue, ValueKeys } from './value-keys.js';

function nested(depth, wrap) {
  let value = [];
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

describe('equality by value', () => {
  it.each([
    [
      { a: 1n, b: new Date(5) },
      { b: new Date(5), a: 1n },
    ],
    [{ a: undefined }, {}],
    [[0], [-0]],
    [JSON.parse('{"__proto__":{"a":1}}'), JSON.parse('{"__proto__":{"a":1}}')],
  ])('finds equal values equal (%#)', (first, second) => expect(areSameValue(first, second)).toBe(true));

  it.each([
    [[1], [1n]],
    [[5], [new Date(5)]],
    [[], {}],
    [['a,b'], ['a', 'b']],
    [['a,"1:b'], ['a', 'b']],
    [
      [1, 2],
      [2, 1],
    ],
    [{ a: null }, {}],
    [
      { toJSON: () => 1, a: 1 },
      { toJSON: () => 1, a: 2 },
    ],
    [JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":2}')],
    [new Map([[1, 1]]), new Map([[2, 2]])],
  ])('tells different values apart (%#)', (first, second) => expect(areSameValue(first, second)).toBe(false));

  it('takes any depth', () => {
    const wrap = (inner) => [inner];
    expect(areSameValue(nested(50_000, wrap), nested(50_000, wrap))).toBe(true);
  });

  it('opens a shared part once', () => {
    const wrap = (inner) => [inner, inner];
    expect(areSameValue(nested(200, wrap), nested(200, wrap))).toBe(true);
  });

  it('finds a value that contains itself equal only to itself', () => {
    const [first, second] = [{}, {}].map((value) => Object.assign(value, { self: value }));
    expect(areSameValue([first], [first])).toBe(true);
    expect(areSameValue([first], [second])).toBe(false);
  });

  it('compares elements that point back to the owner of their list', () => {
    const order = { items: [] };
    order.items.push({ order, sku: 'a' }, { order, sku: 'a' }, { order, sku: 'b' });
    const keys = new ValueKeys(order.items);
    const [first, second, third] = order.items.map((item) => keys.keyOf(item));
    expect([first === second, first === third]).toEqual([true, false]);
  });
});
