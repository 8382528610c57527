import { describe, expect, it } from '@jest/globals';
import { Assert, findViolations, JsonProperty, Valid, validate, Validator } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, report } from '../../../test/checking.js';

describe("a user's rule", () => {
  it('sees its owner, the root, its path, the locale and its options', () => {
    let context;
    class Item {
      @JsonProperty('SKU') @Assert((_sku, given) => Boolean((context = given)), { shop: 7 }) sku?: string;
    }
    const root = new Validator({ messages: { de: {} } }).parse([Item], [{ SKU: 'a' }], { locale: 'de-AT' });
    expect(context.root).toBe(root);
    expect(context.owner).toBe(root[0]);
    expect(context).toMatchObject({ path: '[0].SKU', locale: 'de', params: { shop: 7 }, request: undefined });
  });

  it('finds a sibling of the wrong type absent', () => {
    const owners = [];
    class Dto {
      @Assert((_value, { owner }) => owners.push({ ...owner }) > 0) name?: string;
      @Valid() age: number = 1;
    }
    validate(Dto, { name: 'a', age: 'old' });
    findViolations(Object.assign(new Dto(), { name: 'b', age: 'old' }));
    expect(owners).toStrictEqual([{ name: 'a' }, { name: 'b' }]);
  });

  it('fails by addViolation, which replaces its own violation', () => {
    class Item {
      @JsonProperty('SKU') sku?: string;
    }
    @Assert((_dto, context) => {
      context.addViolation({ on: ['items[0].sku', 'note'], message: 'clashes' });
      context.addViolation();
      return true;
    })
    class Dto {
      @Valid(() => [Item]) items?: Item[];
      @Valid() note?: string;
    }
    expect(report([Dto], [{ items: [{}] }])).toEqual([
      '[0].items[0].SKU: clashes',
      '[0].note: clashes',
      '[0]: is not valid',
    ]);
  });

  it('marks a sibling from a scalar', () => {
    class Dto {
      @Assert((_value, context) => context.addViolation({ on: 'second' })) first?: string;
      @JsonProperty('2nd') second?: string;
    }
    expect(report(Dto, { first: 'a' })).toEqual(['2nd: is not valid']);
  });

  it('gives addViolation a bundle key or plain text, never a template', () => {
    const rule = Assert((message, context) => context.addViolation({ message, params: { left: 3 } }));
    const messages = messagesFor(String, rule, { messages: { en: { 'stock.low': 'only {left} left' } } });
    expect(['stock.low', '{stock.low}', '{left} {{ {value}'].flatMap((text) => messages(text))).toEqual([
      'only 3 left',
      'only 3 left',
      '{left} {{ {value}',
    ]);
  });

  it('on a class reports where reportOn says', () => {
    const dto = dtoWith(String, JsonProperty('v'));
    Assert(() => false, { reportOn: 'value' })(dto);
    const [violation] = validate(dto, { v: 'sent' }).violations;
    expect([violation.path, violation.value]).toEqual(['v', 'sent']);
  });
});
