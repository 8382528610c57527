// oxlint-disable unicorn/no-thenable -- JSON Schema's keyword.
import { describe, expect, it } from '@jest/globals';
import { componentName, toOpenApi } from './open-api-schema.js';

describe('toOpenApi', () => {
  it.each([
    ['null is a flag', { type: ['string', 'null'] }, { type: 'string', nullable: true }],
    [
      'the flag for null stands apart from alternatives',
      { type: ['string', 'null'], anyOf: [{ maxLength: 1 }, { minLength: 3 }], title: 'A' },
      { allOf: [{ type: 'string', nullable: true }, { anyOf: [{ maxLength: 1 }, { minLength: 3 }] }], title: 'A' },
    ],
    [
      'null is a branch beside keywords that would refuse it',
      { anyOf: [{ type: 'string', not: { pattern: 'a' } }, { type: 'null' }] },
      {
        anyOf: [
          { type: 'string', not: { pattern: 'a' } },
          { type: 'string', nullable: true, enum: [null] },
        ],
      },
    ],
    ['null alone is an enum', { type: 'null' }, { enum: [null] }],
    [
      'several types are alternatives',
      { type: ['string', 'array'] },
      { anyOf: [{ type: 'string' }, { type: 'array', items: {} }] },
    ],
    ['a reference has no siblings', { $ref: '#/a', title: 'A' }, { allOf: [{ $ref: '#/a' }], title: 'A' }],
    ['an open upper bound is a flag', { exclusiveMaximum: 1.5 }, { maximum: 1.5, exclusiveMaximum: true }],
    ['a string has no numeric bounds', { type: 'string', minimum: 1 }, { type: 'string' }],
    [
      'a condition becomes alternatives',
      { if: { required: ['a'] }, then: { required: ['b'] }, else: { required: ['c'] } },
      {
        anyOf: [{ not: { required: ['a'] } }, { required: ['b'] }],
        allOf: [{ anyOf: [{ required: ['a'] }, { required: ['c'] }] }],
      },
    ],
    [
      'a dependency becomes alternatives',
      { dependentRequired: { a: ['b'] } },
      { anyOf: [{ not: { required: ['a'] } }, { required: ['b'] }] },
    ],
    [
      'what lost a keyword is not negated',
      { type: 'array', not: { contains: { const: 1 } } },
      { type: 'array', items: {} },
    ],
    [
      'branches that lost a keyword may overlap',
      { oneOf: [{ contains: {} }, { maxItems: 0 }] },
      { anyOf: [{}, { maxItems: 0 }] },
    ],
    ['the items after a prefix do not speak for all', { prefixItems: [{}], items: false }, {}],
    [
      'a property may have the name of a keyword',
      { properties: { if: { const: 1 } } },
      { properties: { if: { enum: [1] } } },
    ],
  ])('%s', (_name, schema, expected) => {
    expect(toOpenApi(schema)).toEqual(expected);
  });
});

describe('componentName', () => {
  it.each([
    ['Order_v1.2-b', 'Order_v1.2-b'],
    ['CaféDto', 'CafeDto'],
    ['Page<Item>', 'Page_Item_'],
    ['注文Dto', 'U6CE8U6587Dto'],
    ['Май', 'U041CU0430U0439'],
    ['𠮷', 'U20BB7'],
  ])('spells %s as %s', (name, expected) => {
    expect(componentName(name)).toBe(expected);
  });
});
