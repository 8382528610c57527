import { describe, expect, it } from '@jest/globals';
import { JsonProperty, Min, parse, recordOf, Valid } from 'nestjs-constraints/core';
import { report } from '../../test/checking.js';

const TEXT = { source: 'text' };

class Filter {
  @Valid() name?: string;
  @Min(1) age?: number;
  @Valid(() => [String]) tags?: string[];
}

class Query {
  @Valid(() => [Number]) ids?: number[];
  @Valid(() => [String]) words?: string[];
  @Valid() filter?: Filter;
  @Valid(() => [Filter]) filters?: Filter[];
  @Valid(() => recordOf(Number)) prices?: Record<string, number>;
  @Valid(() => recordOf(Filter)) named?: Record<string, Filter>;
  @JsonProperty('page[size]') size?: number;
}

describe('a list or an object in text', () => {
  it.each([
    [{ ids: ['1', '2'] }, { ids: [1, 2] }],
    [{ ids: '1' }, { ids: [1] }],
    [{ 'ids[]': ['1', '2'] }, { ids: [1, 2] }],
    [{ 'ids[]': '1' }, { ids: [1] }],
    [{ ids: '1', 'ids[]': ['2', '3'] }, { ids: [1, 2, 3] }],
    [{ 'ids[10]': '2', 'ids[9]': '1' }, { ids: [1, 2] }],
    [{ ids: { 30: '1' } }, { ids: [1] }],
    [{ words: '["a", "b"]' }, { words: ['a', 'b'] }],
    [{ words: '[]' }, { words: [] }],
    [{ words: '[1,2]' }, { words: ['[1,2]'] }],
    [{ words: '["a",null]' }, { words: ['["a",null]'] }],
    [{ words: '[draft]' }, { words: ['[draft]'] }],
    [{ words: ['["a"]', 'b'] }, { words: ['["a"]', 'b'] }],
    [{ 'words[]': '["a"]' }, { words: ['["a"]'] }],
    [{ ids: '[1,2]' }, { ids: [1, 2] }],
    [{ filter: { age: '3' } }, { filter: { age: 3 } }],
    [{ 'filter[name]': 'a', 'filter[tags][]': ['b', 'c'] }, { filter: { name: 'a', tags: ['b', 'c'] } }],
    [{ filter: '{"name":"a","age":3}' }, { filter: { name: 'a', age: 3 } }],
    [{ filters: '[{"age":3},{"age":4}]' }, { filters: [{ age: 3 }, { age: 4 }] }],
    [{ filters: ['{"age":3}', '{"age":4}'] }, { filters: [{ age: 3 }, { age: 4 }] }],
    [
      { 'filters[1][age]': '4', 'filters[0][age]': '3', 'filters[0][name]': 'a' },
      { filters: [{ age: 3, name: 'a' }, { age: 4 }] },
    ],
    [{ 'prices[a.b]': '1' }, { prices: { 'a.b': 1 } }],
    [{ prices: '{"a":1}' }, { prices: { a: 1 } }],
    [{ 'named[x][age]': '3' }, { named: { x: { age: 3 } } }],
    [{ 'page[size]': '5' }, { size: 5 }],
    [{ 'filter[name': 'a', 'filter[name]x': 'a', 'other[name]': 'a' }, {}],
  ])('is read from %j', (input, value) => {
    const before = JSON.stringify(input);
    expect(parse(Query, input, TEXT)).toEqual(value);
    expect(JSON.stringify(input)).toBe(before);
  });

  it.each([
    [{ filter: '{' }, 'filter: must be an object'],
    [{ filter: '[]' }, 'filter: must be an object'],
    [{ filter: 'null' }, 'filter: must be an object'],
    [{ filter: ['{}', '{}'] }, 'filter: must be an object'],
    [{ filter: '{}', 'filter[name]': 'a' }, 'filter: must be an object'],
    [{ filters: '[{' }, 'filters: must be a list'],
    [{ ids: '[1,"x"]' }, 'ids[1]: must be a number'],
    [{ ids: '[1,' }, 'ids[0]: must be a number'],
    [{ 'ids[3]': '1', 'ids[7]': 'x' }, 'ids[7]: must be a number'],
    [{ 'filters[1].age': '1', 'filters[2].age': '0' }, 'filters[2].age: must be greater than or equal to 1'],
    [{ 'filter[age]': '0' }, 'filter.age: must be greater than or equal to 1'],
    [{ 'filter[name][x]': 'a' }, 'filter.name: must be a string'],
    [{ 'ids[x]': '1' }, 'ids[0]: must be a number'],
  ])('is refused in %j', (input, line) => {
    expect(report(Query, input, TEXT)).toEqual([line]);
  });

  it('is an instance when it is a DTO', () => {
    expect(parse(Query, { 'filters[0][age]': '3' }, TEXT).filters[0]).toBeInstanceOf(Filter);
  });

  it('is not gathered from brackets in JSON', () => {
    expect(Object.keys(parse(Query, { 'filter[name]': 'a' }))).toEqual([]);
  });
});
