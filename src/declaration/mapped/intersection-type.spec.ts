import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  Each,
  FieldMatch,
  GroupSequence,
  IntersectionType,
  Max,
  Min,
  NotBlank,
  NotNull,
  parse,
  PartialType,
  PickType,
  Valid,
} from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

class Paging {
  @Min(1) page = 1;
}

@FieldMatch('text', 'again')
class Search {
  @NotBlank() text!: string;
  @Valid() again?: string;
  @Each(NotBlank()) tags: string[] = [];
}

describe('IntersectionType', () => {
  it('has the fields and rules of all of its classes', () => {
    class Capped {
      @Max(9) page = 2;
    }
    const Query = IntersectionType(Paging, Search, Capped);
    expect(Query.name).toBe('PagingAndSearchAndCapped');
    expect(report(Query, { page: 0, text: 'a' })).toEqual([
      'page: must be greater than or equal to 1',
      'again: must match text',
    ]);
    expect(report(Query, { page: 10 })).toEqual(['page: must be less than or equal to 9', 'text: must not be blank']);
    expect(new Query().page).toBe(1);
  });

  it('gives fresh defaults', () => {
    const Query = IntersectionType(Paging, Search);
    parse(Query, { text: 'a', again: 'a' }).tags.push('changed');
    expect(parse(Query, { text: 'a', again: 'a' })).toEqual({ page: 1, text: 'a', again: 'a', tags: [] });
  });

  it('runs the rules of a shared parent once', () => {
    class First extends Search {}
    class Second extends Search {}
    expect(report(IntersectionType(First, Second), { again: 'a' })).toEqual([
      'text: must not be blank',
      'again: must match text',
    ]);
  });

  it('requires a field that one of its classes requires', () => {
    const [Loose, Strict] = [PartialType(Search), PickType(Search, ['text'])];
    expect(report(IntersectionType(Loose, Strict), {})).toEqual(['text: must not be blank']);
    expect(report(IntersectionType(Strict, Loose), {})).toEqual(['text: must not be blank']);
  });

  it('takes its options after the classes', () => {
    @Assert((dto) => dto.isEven())
    class Even {
      @NotNull() count!: number;
      isEven() {
        return this.count % 2 === 0;
      }
    }
    expect(problemsOf(IntersectionType(Paging, Even))).toEqual([
      expect.stringMatching(/^IntersectionType\(Paging, Even\): .*@Assert on Even\./),
    ]);
    expect(report(IntersectionType(Paging, Even, { objectRules: 'keep' }), { count: 1 })).toEqual([': is not valid']);
    expect(report(IntersectionType(Paging, Even, { objectRules: 'drop' }), { count: 1 })).toEqual([]);
  });

  it('refuses classes that contradict each other', () => {
    @GroupSequence(['a'])
    class First {
      @Valid() id?: number;
    }
    @GroupSequence(['b'])
    class Second {
      @Valid() id?: string;
    }
    expect(problemsOf(IntersectionType(First, Second))).toEqual([
      "IntersectionType(First, Second): its classes declare 'id' differently. Take it out of one with OmitType.",
      'FirstAndSecond: it has both @GroupSequence and another, and only one can hold. Keep one, or say which in a subclass.',
    ]);
  });

  it('throws at once without two classes', () => {
    expect(() => IntersectionType(Paging)).toThrow('IntersectionType takes at least two classes.');
    expect(() => IntersectionType(Paging, undefined)).toThrow('IntersectionType takes a class.');
  });
});
