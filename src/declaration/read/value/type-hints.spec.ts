import { describe, expect, it } from '@jest/globals';
import { Each, Email, Min, NotBlank, NotNull, parse, Past, Valid } from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../../test/checking.js';

describe("a field's type", () => {
  it('is the one in @Valid before the emitted one', () => {
    class Dto {
      @Valid(() => Number) value?: string;
    }
    expect(report(Dto, { value: 'a' })).toEqual(['value: must be a number']);
  });

  it("is the emitted one before its default's", () => {
    class Dto {
      @Valid() value: string = 1 as never;
    }
    expect(report(Dto, { value: 2 })).toEqual(['value: must be a string']);
  });

  it("is its default's before the one that its constraints imply", () => {
    class Dto {
      @Min(1) value = '5';
    }
    expect(report(Dto, { value: 2 })).toEqual(['value: must be a string']);
  });

  it('comes from a default of any kind when TypeScript emitted Object', () => {
    class Dto {
      @Valid() flag = false;
      @Valid() big = 1n;
      @Valid() when = new Date(0);
      @Valid() tags = ['a'];
    }
    expect(parse(Dto, { flag: true, big: '7', when: '2026-02-28', tags: ['b'] })).toEqual({
      flag: true,
      big: 7n,
      when: new Date('2026-02-28T00:00:00Z'),
      tags: ['b'],
    });
    expect(report(Dto, { tags: [1] })).toEqual(['tags[0]: must be a string']);
  });

  it('is implied by its constraints when nothing else tells', () => {
    class Dto {
      @Email() email?: string | null;
      @Min(1) count?: number | null;
      @Past() born?: Date | null;
      @Each(Email()) copies?: string[] | null;
    }
    expect(report(Dto, { email: 1, count: '1', born: 1, copies: [1] })).toEqual([
      'email: must be a string',
      'count: must be a number',
      'born: must be a real date in the form yyyy-MM-dd, or a date-time with an offset',
      'copies[0]: must be a string',
    ]);
  });

  it("takes an emitted array's element type from a later source", () => {
    class Dto {
      @Each(Min(1)) counts?: number[];
    }
    expect(report(Dto, { counts: ['1', 0] })).toEqual([
      'counts[0]: must be a number',
      'counts[1]: must be greater than or equal to 1',
    ]);
  });

  it('is checked in depth without @Valid when it is a class with constraints', () => {
    class Inner {
      @NotBlank() name!: string;
    }
    class Dto {
      @NotNull() inner!: Inner;
    }
    expect(report(Dto, { inner: {} })).toEqual(['inner.name: must not be blank']);
    expect(parse(Dto, { inner: { name: 'a' } }).inner).toBeInstanceOf(Inner);
  });

  it('is any value, unchecked, for @Valid(() => Object)', () => {
    expect([1, 'a', [null], { a: {} }].map((value) => parse(dtoWith(Object), { value }).value)).toEqual([
      1,
      'a',
      [null],
      { a: {} },
    ]);
  });

  it('may be a class that is declared later, or the class itself', () => {
    class Tree {
      @Valid(() => [Tree]) children?: Tree[];
      @Valid(() => Leaf) leaf?: object;
    }
    class Leaf {
      @NotNull() id!: number;
    }
    expect(report(Tree, { children: [{ leaf: {} }] })).toEqual(['children[0].leaf.id: must not be null']);
  });
});
