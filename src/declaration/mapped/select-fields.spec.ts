import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AtLeastOneGroupValidated,
  AtLeastOneNotNull,
  Default,
  Each,
  Email,
  EndDateField,
  FieldMatch,
  GroupSequence,
  Min,
  NotBlank,
  NotNull,
  Null,
  OmitType,
  parse,
  PartialType,
  PickType,
  RequiredIf,
  StartDateField,
  unionOf,
  Valid,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

class Named {
  @NotBlank() name!: string;
}

@FieldMatch('password', 'confirm')
class User extends Named {
  @NotNull() @Email() email!: string;
  @Valid() password?: string;
  @Valid() confirm?: string;
  @Each(NotBlank()) tags: string[] = [];
  id?: number;

  greeting() {
    return `Hello, ${this.name}`;
  }
}

describe('PickType and OmitType', () => {
  it('bind and check only the fields that remain, in the order of the source', () => {
    const input = { name: 'a', email: 'a@example.com', password: 'b' };
    expect(parse(PickType(User, ['email', 'name']), input)).toEqual({ name: 'a', email: 'a@example.com' });
    expect(report(PickType(User, ['email', 'name']), {})).toEqual([
      'name: must not be blank',
      'email: must not be null',
    ]);
    expect(report(OmitType(User, ['name']), { name: 1 }, { unknownProperties: 'reject' })).toEqual([
      'email: must not be null',
      'name: is not allowed',
    ]);
  });

  it('give fresh defaults, and none for a field that is gone', () => {
    const Tags = PickType(User, ['tags']);
    parse(Tags, {}).tags.push('changed');
    expect(parse(Tags, {})).toEqual({ tags: [] });
    expect('tags' in new (OmitType(User, ['tags']))()).toBe(false);
  });

  it('have the methods that their type has', () => {
    expect(parse(OmitType(User, ['email']), { name: 'guest' }).greeting()).toBe('Hello, guest');
    expect('greeting' in new (PickType(User, ['name']))()).toBe(false);
  });

  it('keep a rule across fields just when all of its fields remain', () => {
    expect(report(PickType(User, ['password', 'confirm']), { password: 'a' })).toEqual([
      'confirm: must match password',
    ]);
    expect(report(PickType(User, ['password']), { password: 'a' })).toEqual([]);
  });

  it('follow a dotted path to its first field, and sift the parts of AllOf on a class', () => {
    @AllOf([AtLeastOneNotNull(['owner.name', 'a']), FieldMatch('a', 'b')])
    class Pair {
      @Valid() owner?: Named;
      @Valid() a?: string;
      @Valid() b?: string;
    }
    expect(report(OmitType(Pair, ['owner']), { b: 'b' })).toEqual(['b: must match a']);
    expect(report(OmitType(Pair, ['b']), {})).toEqual([': at least one of [owner.name, a] must be given']);
  });

  it('drop RequiredIf with its sibling, and still bind the field', () => {
    class Order {
      @Valid() status?: string;
      @RequiredIf('status', 'cancelled') reason?: string;
    }
    expect(parse(OmitType(Order, ['status']), { status: 'cancelled', reason: 'late' })).toEqual({
      reason: 'late',
    });
  });

  it('keep both date markers or neither, and the type that one implied', () => {
    class Stay {
      @StartDateField() from!: Date | null;
      @EndDateField() to!: Date | null;
      @Valid() note?: string;
    }
    const input = { from: '2026-02-02', to: '2026-02-01' };
    expect(report(OmitType(Stay, ['note']), input)).toEqual(['to: must not be before from']);
    expect(parse(PickType(Stay, ['from']), input)).toEqual({ from: new Date('2026-02-02') });
    expect(parse(PartialType(PickType(Stay, ['to'])), input)).toEqual({ to: new Date('2026-02-01') });
  });

  it('keep a rule whose reportOn is gone, and report where they still can', () => {
    @AtLeastOneNotNull(['a', 'b'], { reportOn: ['a', 'c'], message: 'first' })
    @AtLeastOneNotNull(['a', 'b'], { reportOn: 'c', message: 'second' })
    class Three {
      @Valid() a?: string;
      @Valid() b?: string;
      @Valid() c?: string;
    }
    expect(report(OmitType(Three, ['c']), {})).toEqual(['a: first', ': second']);
  });

  it('drop AtLeastOneGroupValidated when a rule of its groups is gone, also a nested one', () => {
    class Details {
      @NotNull({ groups: ['byCode'] }) shelf?: string;
    }
    @AtLeastOneGroupValidated(['byId', 'byCode'], { message: 'needs one' })
    class Product {
      @NotNull({ groups: ['byId'] }) @Null({ groups: ['byCode'] }) id?: number;
      @NotNull({ groups: ['byCode'] }) code?: string;
      @Valid() details?: Details;
      @NotBlank({ groups: ['other'] }) note?: string;
    }
    expect(report(OmitType(Product, ['note']), {})).toEqual([': needs one']);
    expect(report(OmitType(Product, ['id']), {})).toEqual([]);
    expect(report(OmitType(Product, ['details']), {})).toEqual([]);
    expect(report(OmitType(OmitType(Product, ['note']), ['code']), {})).toEqual([]);
  });

  it("refuse a union whose owner's tag is gone, unless a subclass declares it again", () => {
    class Pet {
      @NotNull() kind!: string;
      @Valid(() => unionOf('kind', { cat: Named }, { tagOn: 'owner' })) animal!: Named;
    }
    class Cat extends OmitType(Pet, ['kind']) {
      @Valid() kind: string = 'cat';
    }
    expect(problemsOf(OmitType(Pet, ['kind']))).toEqual([
      expect.stringMatching(/^PetWithoutKind\.animal: its union's tag 'kind' is not a bound/),
    ]);
    expect(report(Cat, { animal: {} })).toEqual(['animal.name: must not be blank']);
  });

  it('keep a fixed GroupSequence', () => {
    @GroupSequence([Default, 'costly'])
    class Staged {
      @NotNull() a!: number;
      @Min(5, { groups: ['costly'] }) b!: number;
      @NotNull() c!: number;
    }
    expect(report(OmitType(Staged, ['c']), { b: 1 })).toEqual(['a: must not be null']);
    expect(report(OmitType(Staged, ['c']), { a: 1, b: 1 })).toEqual(['b: must be greater than or equal to 5']);
  });

  it('can be mapped again, in either order', () => {
    for (const Patch of [PartialType(OmitType(User, ['name'])), OmitType(PartialType(User), ['name'])]) {
      expect(parse(Patch, { name: 'a' })).toEqual({});
      expect(report(Patch, { email: null, tags: null })).toEqual(['email: must not be null', 'tags: must not be null']);
    }
  });

  it('do not need the types of nested fields before the class is read', () => {
    class Tree {
      @Valid(() => [Branch]) children?: object[];
      @NotNull() id!: number;
    }
    class Branch extends OmitType(Tree, ['id']) {}
    expect(report(Branch, { children: [{ children: [1] }] })).toEqual(['children[0].children[0]: must be an object']);
  });

  it('are named after their source and keys', () => {
    expect(PickType(User, ['email', 'name']).name).toBe('UserWithEmailAndName');
    expect(OmitType(User, ['password']).name).toBe('UserWithoutPassword');
  });

  it.each([PickType, OmitType])('report a key that the source lacks (%#)', (select) => {
    expect(problemsOf(select(User, ['emial']))).toEqual([
      `${select.name}(User): names 'emial', which is not a decorated member of User. ` +
        'Give it a decorator, such as @Valid(), or name one of: name, email, password, confirm, tags.',
    ]);
    expect(() => select(User, 'email')).toThrow(
      `${select.name}(User) takes a list of the names of fields, as in ['id'].`,
    );
  });

  it('let a field without a decorator be omitted, also where the compiler left no trace of it', () => {
    expect(problemsOf(OmitType(User, ['id']))).toEqual([]);
    expect(problemsOf(OmitType(dtoWith(String), ['id']))).toEqual([]);
  });
});
