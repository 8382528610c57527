import { describe, expect, it } from '@jest/globals';
import { AtLeastOneGroupValidated, NotNull, Null } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

class ById {}

function productWith(groups) {
  @AtLeastOneGroupValidated(groups)
  class Product {
    @NotNull({ groups: [ById] }) @Null({ groups: ['byCode'] }) id?: number;
    @Null({ groups: [ById] }) @NotNull({ groups: ['byCode'] }) code?: string;
  }
  return Product;
}

describe('AtLeastOneGroupValidated', () => {
  const Product = productWith([ById, 'byCode']);

  it.each([{ id: 1 }, { id: null, code: 'A1' }])('passes %j', (input) => expect(report(Product, input)).toEqual([]));

  it.each([{}, { id: null, code: null }, { id: 1, code: 'A1' }])('has one violation for %j', (input) => {
    expect(report(Product, input)).toEqual([': must meet the rules of at least one of [ById, byCode]']);
  });

  it('reports a wrong type on its field', () => expect(report(Product, { id: 'x' })).toContain('id: must be a number'));

  it.each([
    [[], 'has no groups'],
    [[ById, undefined], 'circular import'],
  ])('refuses the groups %p', (groups, problem) => {
    expect(problemsOf(productWith(groups))).toEqual([expect.stringContaining(problem)]);
  });
});
