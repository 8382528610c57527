import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  AssertTrue,
  CompareFields,
  JsonProperty,
  Max,
  Min,
  NotNull,
  parse,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { report } from '../../test/checking.js';

describe('a getter or a method', () => {
  class Basket {
    @NotNull() @Max(5) count!: number;
    @JsonProperty('unit_price') @NotNull() price!: number;
    @Max(100) get total(): number {
      return this.count * this.price;
    }
    @AssertTrue({ reportOn: ['count', 'price'], message: '{label} is unlucky' }) isLucky(): boolean {
      return this.price.toFixed() !== '13';
    }
  }

  it('is checked, and never bound', () => {
    expect(report(Basket, { count: 2, unit_price: 60, total: 1 })).toEqual([
      'total: must be less than or equal to 100',
    ]);
    expect(Object.keys(parse(Basket, { count: 2, unit_price: 5, total: 999, isLucky: 1 }))).toEqual(['count', 'price']);
  });

  it('reports where reportOn says', () => {
    expect(report(Basket, { count: 1, unit_price: 13 })).toEqual([
      'count: count is unlucky',
      'unit_price: unit_price is unlucky',
    ]);
  });

  it('is not called on an object with a wrong type or a missing field', () => {
    expect(report(Basket, { count: 1 })).toEqual(['unit_price: must not be null']);
    expect(report(Basket, { count: 1, unit_price: '1' })).toEqual(['unit_price: must be a number']);
  });

  it('is called on an object that only breaks other rules', () => {
    expect(report(Basket, { count: 6, unit_price: 20 })).toEqual([
      'count: must be less than or equal to 5',
      'total: must be less than or equal to 100',
    ]);
  });

  it('is not called when none of its rules is active, and its error goes on up when one is', () => {
    const error = new Error('outage');
    class Dto {
      @Min(1, { groups: ['costly'] }) get value(): number {
        throw error;
      }
    }
    expect(report(Dto, {})).toEqual([]);
    expect(() => validate(Dto, {}, { groups: ['costly'] })).toThrow(error);
  });

  it("holds back the class's user code when it fails a presence rule", () => {
    @Assert((dto) => dto.first.length > 0)
    class Dto {
      @Valid(() => [String]) names: string[] = [];
      @NotNull() get first(): string {
        return this.names[0];
      }
    }
    expect(report(Dto, {})).toEqual(['first: must not be null']);
  });

  it('can be named by a rule across fields', () => {
    @CompareFields('length', '<=', 'room')
    class Dto {
      @Valid() text: string = '';
      @Valid() room?: number;
      @Valid() get length(): number {
        return this.text.length;
      }
    }
    expect(validate(Dto, { text: 'abc', room: 2 }).violations).toMatchObject([{ path: 'room', code: 'CompareFields' }]);
  });
});
