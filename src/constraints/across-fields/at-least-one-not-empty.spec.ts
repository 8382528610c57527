import { describe, expect, it } from '@jest/globals';
import { AtLeastOneNotEmpty, PartialType, recordOf, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

class Address {
  @Valid() street?: string;
}

@AtLeastOneNotEmpty(['name', 'tags', 'prices', 'count', 'address'])
class Filter {
  @Valid() name?: string;
  @Valid(() => [String]) tags?: string[];
  @Valid(() => recordOf(Number)) prices?: Record<string, number>;
  @Valid() count?: number;
  @Valid() address?: Address;
}

describe('AtLeastOneNotEmpty', () => {
  it.each([{ name: 'a' }, { tags: [''] }, { prices: { a: 0 } }, { count: 0 }, { address: {} }])(
    'passes %j',
    (input) => {
      expect(report(Filter, input)).toEqual([]);
    },
  );

  it.each([{}, { name: ' \u00a0', tags: [], prices: {}, count: null }])('refuses %j', (input) => {
    expect(report(Filter, input)).toEqual([': at least one of [name, tags, prices, count, address] must not be empty']);
  });

  it('leaves a wrong type to the type check', () =>
    expect(report(Filter, { tags: '' })).toEqual(['tags: must be a list']));

  it('is asked of a partial class only when every field was sent', () => {
    const Patch = PartialType(Filter);
    expect(report(Patch, { name: '' })).toEqual([]);
    expect(report(Patch, { name: '', tags: [], prices: {}, count: null, address: null })).toHaveLength(1);
  });

  it('refuses a name that is not a string', () => {
    @AtLeastOneNotEmpty([['name']])
    class Wrong extends Filter {}
    expect(problemsOf(Wrong)).toEqual([expect.stringContaining('takes the names of fields')]);
  });
});
