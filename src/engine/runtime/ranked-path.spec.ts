import { describe, expect, it } from '@jest/globals';
import { Pattern, recordOf, Valid, validate } from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';
import { parsePath } from './ranked-path.js';

const placeOf = (key) => validate(dtoWith(recordOf(Number)), { value: { [key]: 'a' } }).violations[0];

describe('a path', () => {
  it('has dots for fields and brackets for indexes', () => {
    class Item {
      @Pattern(/\d+/) sku?: string;
    }
    class Order {
      @Valid(() => [Item]) items?: Item[];
    }
    expect(validate(Order, { items: [{}, {}, { sku: 'a' }] }).violations).toMatchObject([
      { path: 'items[2].sku', segments: ['items', 2, 'sku'], code: 'Pattern' },
    ]);
  });

  it.each([
    ['plain', 'value.plain'],
    ['größe', 'value.größe'],
    ['a.b', 'value["a.b"]'],
    ['0', 'value["0"]'],
    ['', 'value[""]'],
    ['"]\\', String.raw`value["\"]\\"]`],
    ['a\nb', String.raw`value["a\nb"]`],
    ['\ud800', String.raw`value["\ud800"]`],
  ])('writes the record key %j as %s, and reads it back', (key, path) => {
    expect(placeOf(key)).toMatchObject({ path, segments: ['value', key] });
    expect(parsePath(path)).toEqual(['value', key]);
  });

  it("cuts a client's key to 100 characters, and never through one", () => {
    expect(placeOf('k'.repeat(101)).segments[1]).toBe('k'.repeat(100));
    expect(placeOf(`${'k'.repeat(99)}😀`).segments[1]).toBe('k'.repeat(99));
  });

  it('is one segment when it cannot be read', () => {
    expect(['a[', 'a..b', 'a.'].map(parsePath)).toEqual([['a['], ['a..b'], ['a.']]);
  });
});
