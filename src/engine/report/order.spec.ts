import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  CompareFields,
  Each,
  Email,
  FieldMatch,
  Length,
  Min,
  NotBlank,
  NotNull,
  Pattern,
  Positive,
  Size,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';

const codes = (type, input) => validate(type, input).violations.map(({ path, code }) => `${path} ${code}`);

describe('violations', () => {
  it("come field by field, decorator by decorator, and then the class's rules", () => {
    @Assert(() => false)
    @FieldMatch('first', 'second')
    class Dto {
      @Pattern(/x/) @Size({ min: 3 }) @Email() first?: string;
      @Email() @Pattern(/x/) second?: string;
    }
    expect(codes(Dto, { second: 'b', first: 'a' })).toEqual([
      'first Pattern',
      'first Size',
      'first Email',
      'second Email',
      'second Pattern',
      ' Assert',
      'second FieldMatch',
    ]);
  });

  it("put a list's elements where @Each stands", () => {
    const input = { value: ['a', 'b'] };
    expect(codes(dtoWith([String], Size({ min: 3 }), Each(Email())), input)).toEqual([
      'value Size',
      'value[0] Email',
      'value[1] Email',
    ]);
    expect(codes(dtoWith([String], Each(Email()), Size({ min: 3 })), input)).toEqual([
      'value[0] Email',
      'value[1] Email',
      'value Size',
    ]);
  });
});

describe("a field's checks", () => {
  it('end at a failed presence rule, wherever it stands', () => {
    expect(codes(dtoWith(String, Email(), Size({ min: 2 }), NotBlank()), { value: ' ' })).toEqual(['value NotBlank']);
    expect(codes(dtoWith(String, NotNull(), NotBlank()), {})).toEqual(['value NotNull']);
  });

  it("end at a failed max, its elements' included", () => {
    expect(codes(dtoWith(String, Email(), Length({ max: 1 })), { value: 'ab' })).toEqual(['value Length']);
    expect(codes(dtoWith([String], Each(Email()), Size({ max: 1 })), { value: ['a', 1] })).toEqual(['value Size']);
  });
});

describe("a user's rule on a field", () => {
  it('runs only on a value that passed its built-in rules, and never on null', () => {
    const seen = [];
    const dto = dtoWith(
      String,
      Assert((value) => seen.push(value) < 0),
      Email(),
    );
    expect(['x', 1, null, undefined, 'a@example.com'].flatMap((value) => codes(dto, { value }))).toEqual([
      'value Email',
      'value Type',
      'value Assert',
    ]);
    expect(seen).toEqual(['a@example.com']);
  });

  it('does not run on a list or an object with a violation inside', () => {
    const never = Assert(() => false);
    expect(codes(dtoWith([Number], never, Each(Min(1))), { value: [0] })).toEqual(['value[0] Min']);
    expect(codes(dtoWith(dtoWith(Number, Min(1)), never), { value: { value: 0 } })).toEqual(['value.value Min']);
  });
});

describe('a built-in rule across fields', () => {
  @CompareFields('min', '<=', 'max')
  class Dto {
    @Positive() min?: number;
    @Valid() max?: number;
    @NotNull() other!: string;
  }

  it('runs whatever else is wrong', () => {
    expect(codes(Dto, { min: -1, max: -2, other: 1 })).toEqual(['min Positive', 'other Type', 'max CompareFields']);
  });

  it('does not run when one of its own fields has the wrong type', () => {
    expect(codes(Dto, { min: 2, max: '1', other: '' })).toEqual(['max Type']);
  });
});

describe("a user's rule on a class", () => {
  class Inner {
    @NotNull() @Min(1) id!: number;
  }
  @Assert(() => false)
  class Dto {
    @Valid(() => [Inner]) items?: Inner[];
    @NotNull({ applyIf: (dto) => dto.items.length > 1 }) note?: string;
  }

  it('does not run with a wrong type or a failed presence rule anywhere inside', () => {
    expect(codes(Dto, { items: [{}] })).toEqual(['items[0].id NotNull']);
    expect(codes(Dto, { items: [{ id: '1' }] })).toEqual(['items[0].id Type']);
  });

  it('runs with other violations, and with a failed presence rule that has applyIf', () => {
    expect(codes(Dto, { items: [{ id: 0 }, { id: 1 }] })).toEqual(['items[0].id Min', 'note NotNull', ' Assert']);
  });
});
