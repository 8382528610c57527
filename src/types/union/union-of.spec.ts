import { describe, expect, it } from '@jest/globals';
import {
  findViolations,
  JsonProperty,
  NotBlank,
  NotNull,
  parse,
  unionOf,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../test/checking.js';

class Card {
  @NotBlank() number!: string;
}

class Bank {
  @Valid() kind?: string;
  @NotBlank() iban!: string;
}

describe('a union tagged on its value', () => {
  const payment = unionOf('kind', { card: Card, bank: Bank });

  it('binds the variant that the tag names, and keeps the tag', () => {
    const [card, bank] = parse(
      [payment],
      [
        { kind: 'card', number: '1', iban: 'x' },
        { kind: 'bank', iban: 'x' },
      ],
    );
    expect([card.constructor, { ...card }]).toEqual([Card, { kind: 'card', number: '1' }]);
    expect([bank.constructor, { ...bank }]).toEqual([Bank, { kind: 'bank', iban: 'x' }]);
  });

  it("checks that variant's rules alone", () => {
    expect(report(dtoWith(payment), { value: { kind: 'bank' } })).toEqual(['value.iban: must not be blank']);
  });

  it.each([['cash'], [undefined], [null], [['card']], ['toString']])(
    'is a ValueOfEnum violation for the tag %p',
    (kind) => {
      expect(validate(dtoWith(payment), { value: { kind } }).violations).toMatchObject([
        { path: 'value.kind', code: 'ValueOfEnum', message: 'must be any of [card, bank]' },
      ]);
    },
  );

  it('must be an object', () => {
    expect(report(payment, [])).toEqual([': must be an object']);
  });

  it('does not take its tag for an unknown key', () => {
    expect(report(payment, { kind: 'card', number: '1' }, { unknownProperties: 'reject' })).toEqual([]);
  });

  it('is read from brackets', () => {
    const query = { 'value[kind]': 'card', 'value[number]': '1' };
    expect(parse(dtoWith(payment), query, { source: 'text' }).value).toBeInstanceOf(Card);
  });

  it('reads the tag by its name on the wire, and by that alone', () => {
    class Renamed {
      @JsonProperty('@type') kind?: string;
    }
    const type = unionOf('kind', { a: Renamed });
    expect(parse(type, { '@type': 'a' })).toEqual({ kind: 'a' });
    expect(report(type, { kind: 'a' })).toEqual(['@type: must be any of [a]']);
    expect(report(type, { '@type': 'a', kind: 'a' }, { unknownProperties: 'reject' })).toEqual([
      'kind: is not allowed',
    ]);
  });

  it('keeps the type of a tag that the variant sets itself', () => {
    class Second extends Card {
      readonly version = 2;
    }
    const type = unionOf('version', { 2: Second, 3: Second });
    expect(parse(type, { version: '2', number: '1' }, { source: 'text' }).version).toBe(2);
    expect(parse(type, { version: 3, number: '1' }).version).toBe(3);
  });

  it('is checked as it stands by its tag', () => {
    const dto = parse(dtoWith(payment), { value: { kind: 'card', number: '1' } });
    expect(findViolations(dto)).toEqual([]);
    dto.value.number = '';
    expect(findViolations(dto)).toMatchObject([{ path: 'value.number' }]);
  });
});

describe('a union tagged on its owner', () => {
  const payment = unionOf('method', { card: Card, bank: Bank }, { tagOn: 'owner' });
  class Order {
    @Valid(() => [payment]) payments?: object[];
    @JsonProperty('how') @NotNull() method!: string;
  }

  it('binds by a sibling, though that is declared later', () => {
    const order = parse(Order, { how: 'card', payments: [{ number: '1' }] });
    expect(order).toEqual({ method: 'card', payments: [{ number: '1' }] });
    expect(order.payments[0]).toBeInstanceOf(Card);
  });

  it('reports an unknown tag once, on the sibling', () => {
    expect(report(Order, { how: 'cash', payments: [{}, {}] })).toEqual(['how: must be any of [card, bank]']);
  });

  it('adds nothing to a tag that is missing or of the wrong type', () => {
    expect(report(Order, { payments: [{}] })).toEqual(['how: must not be null']);
    expect(report(Order, { how: 1, payments: [{}] })).toEqual(['how: must be a string']);
  });

  it('keeps violations in the order of the source', () => {
    expect(report(Order, { payments: [1] })).toEqual(['payments[0]: must be an object', 'how: must not be null']);
  });
});
