import { Decimal } from 'decimal.js';
import { describe, expect, it, jest } from '@jest/globals';
import {
  Assert,
  constrained,
  Convert,
  DecimalMin,
  Default,
  eitherOf,
  EmptyAsAbsent,
  findViolations,
  GroupSequence,
  Integer,
  IntersectionType,
  NotBlank,
  NotNull,
  parse,
  PartialType,
  Past,
  Size,
  Split,
  Trim,
  Valid,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report, warningsOf } from '../../../../test/checking.js';

class Tag {
  @NotBlank() name!: string;
  @Size({ max: 1, groups: ['later'] }) code?: string;
}

describe('@Convert with from', () => {
  const toSet = jest.fn((tags) => new Set(tags));
  class Post {
    @Convert(toSet, { from: () => constrained([Tag], Size({ max: 2 })) }) tags?: Set<Tag>;
    @Past() @Convert((seconds) => new Date(seconds * 1000), { from: () => constrained(Number, Integer()) }) at?: Date;
    @Convert((amount) => new Decimal(amount), { from: () => constrained(eitherOf(Number, String), DecimalMin('0.01')) })
    price: Decimal | null = null;
  }

  it('gives its function a value that is bound and checked', () => {
    const post = parse(Post, { tags: [{ name: 'a', admin: true }], at: 1, price: '0.10' });
    expect([...post.tags]).toStrictEqual([Object.assign(Object.create(Tag.prototype), { name: 'a' })]);
    expect([post.at, String(post.price)]).toEqual([new Date(1000), '0.1']);
    expect(parse(Post, { at: '1' }, { source: 'text' }).at).toEqual(new Date(1000));
    expect(findViolations(post)).toEqual([]);
  });

  it('does not call it for a value that failed, or for null or absent', () => {
    toSet.mockClear();
    expect([[{}], [{}, {}, {}], 'a', null, undefined].flatMap((tags) => report(Post, { tags }))).toEqual([
      'tags[0].name: must not be blank',
      'tags: size must be at most 2',
      'tags: must be a list',
    ]);
    expect(toSet).not.toHaveBeenCalled();
  });

  it("shows the result to the field's rules, and holds it to the field's type", () => {
    expect(report(Post, { at: 99_999_999_999, price: 0 })).toEqual([
      'at: must be a past date',
      'price: must be greater than or equal to 0.01',
    ]);
    expect(report(dtoWith(Number, Convert(String, { from: () => Number })), { value: 1 }, { source: 'text' })).toEqual([
      'value: must be a number',
    ]);
    const throwing = Convert((text) => new Decimal(text), { from: () => String });
    expect(report(dtoWith(Decimal, throwing), { value: 'x' })).toEqual(['value: is not in the expected format']);
  });

  it("keeps the owner's code from a field that could not be made", () => {
    @Assert((order) => order.price.gt(0))
    class Order {
      @Convert((text) => new Decimal(text), { from: () => constrained(String, NotBlank(), DecimalMin('1')) })
      price!: Decimal;
    }
    expect([{ price: '0' }, {}].flatMap((input) => report(Order, input))).toEqual([
      'price: must be greater than or equal to 1',
      'price: must not be blank',
    ]);
    expect(report(PartialType(Order, { objectRules: 'drop' }), {})).toEqual([]);
  });

  it('tidies and splits what is sent, and not the result', () => {
    const dto = dtoWith(
      String,
      Trim(),
      Split(),
      EmptyAsAbsent(),
      Convert((words) => ` ${words.join('+')}`, { from: () => [String] }),
    );
    expect([parse(dto, { value: 'a, b' }).value, 'value' in parse(dto, { value: '' })]).toEqual([' a+b', false]);
  });

  it.each([[[Default, 'later']], [['later', Default]], [() => ['later', Default]]])(
    'runs the rules of every stage of %s on what was sent',
    (stages) => {
      @GroupSequence(stages)
      class Staged {
        @NotNull()
        @Convert((tags) => new Set(tags), {
          from: () =>
            constrained(
              [Tag],
              Assert((tags) => tags.length < 2),
            ),
        })
        tags!: Set<Tag>;
      }
      const inputs = [[{ name: 'a' }], [{ name: 'a', code: 'ab' }], [{}], [{ name: 'a' }, { name: 'b' }]];
      expect(inputs.map((tags) => report(Staged, { tags }))).toEqual([
        [],
        ['tags[0].code: size must be at most 1'],
        ['tags[0].name: must not be blank'],
        ['tags: is not valid'],
      ]);
    },
  );

  it.each([
    [[Convert(String, { from: String })], 'write @Convert(fn, { from: () => Type })'],
    [[Convert(String, { form: () => String })], "has no option 'form'"],
    [[Convert(String, { from: () => String, to: 1 })], 'to must be a function'],
    [[Convert(String), Convert(String, { from: () => String })], 'only its first @Convert can have from'],
  ])('refuses options that cannot work (%#)', (decorators, problem) => {
    expect(problemsOf(dtoWith(String, ...decorators))).toEqual([expect.stringContaining(problem)]);
  });
});

describe('several @Convert', () => {
  const dropSpaces = (text) => text.replaceAll(' ', '') || undefined;
  const upper = (text) => text.toUpperCase();
  class Parent {
    @Convert(dropSpaces) @Convert(upper) @Convert((text: string) => `${text} x`) code?: string;
  }

  it('run from top to bottom, until one gives nothing', () => {
    expect([parse(Parent, { code: 'a b' }).code, 'code' in parse(Parent, { code: ' ' })]).toEqual(['AB x', false]);
  });

  it("are replaced by a subclass's", () => {
    class Child extends Parent {
      @Convert(upper) declare code?: string;
    }
    expect(parse(Child, { code: 'a b' }).code).toBe('A B');
  });

  it('must be the same in the parts of an intersection', () => {
    const withConvert = (convert) => dtoWith(String, Convert(convert));
    const twice = (text) => text + text;
    expect(parse(IntersectionType(withConvert(twice), withConvert(twice)), { value: 'a' }).value).toBe('aa');
    expect(problemsOf(IntersectionType(withConvert(twice), withConvert(upper)))[0]).toContain('different @Convert');
  });
});

it('warns of a conversion whose result, or its elements, nothing checks', () => {
  const same = (raw) => raw;
  class Dto {
    @Convert(same) @NotNull() name!: string | null;
    @Convert(same) list?: string[];
    @Convert(same) set?: Set<string>;
    @Convert(same) typed?: string;
    @Convert(same) @Valid(() => Object) anything?: unknown;
    @Convert(same) @Assert(() => true) judged?: unknown;
    @Convert(same, { from: () => String }) compiled!: string | null;
  }
  expect(warningsOf(Dto)).toEqual([
    expect.stringContaining('Dto.name: nothing checks the type of what @Convert returns.'),
    expect.stringContaining('Dto.list: nothing checks the elements'),
    expect.stringContaining('Dto.set: nothing checks the elements'),
  ]);
});
