import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AtLeastOneGroupValidated,
  AtLeastOneNotNull,
  Each,
  Email,
  ExactlyOneOf,
  FieldMatch,
  findViolations,
  JsonProperty,
  Min,
  NotBlank,
  NotNull,
  Null,
  parse,
  PartialType,
  Present,
  RequiredIf,
  Size,
  Trim,
  unionOf,
  Valid,
} from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

class Address {
  @NotBlank() street!: string;
}

@FieldMatch('password', 'confirm')
class User {
  @NotNull() @Email() @Trim() @JsonProperty('e_mail') email!: string;
  @NotBlank() password!: string;
  @Valid() confirm!: string;
  @Min(1) level = 1;
  @Each(NotBlank()) tags: string[] = ['new'];
  @NotNull() address!: Address;
  isAdmin = false;
}

class UpdateUser extends PartialType(User) {}

describe('PartialType', () => {
  it('lets every field be absent, and gives no defaults', () => {
    expect(Object.keys(parse(UpdateUser, {}))).toEqual([]);
    expect('level' in parse(UpdateUser, {})).toBe(false);
    expect(findViolations(new UpdateUser())).toEqual([]);
  });

  it('binds and checks what is sent as the source does', () => {
    expect(parse(UpdateUser, { e_mail: ' a@example.com ', level: 2 })).toEqual({
      email: 'a@example.com',
      level: 2,
    });
    expect(report(UpdateUser, { e_mail: 'a', level: '2', tags: [' '] })).toEqual([
      'e_mail: must be a well-formed email address',
      'level: must be a number',
      'tags[0]: must not be blank',
    ]);
  });

  it('refuses null for a required field, and for one that had a default', () => {
    expect(report(UpdateUser, { e_mail: null, level: null })).toEqual([
      'e_mail: must not be null',
      'level: must not be null',
    ]);
    expect(report(PartialType(UpdateUser), { level: null })).toEqual(['level: must not be null']);
  });

  it('keeps a nested DTO whole', () => {
    expect(report(UpdateUser, { address: {} })).toEqual(['address.street: must not be blank']);
  });

  it('makes an instance of its own class, and leaves the source as it was', () => {
    expect(parse(UpdateUser, {})).toBeInstanceOf(UpdateUser);
    expect(parse(UpdateUser, {})).not.toBeInstanceOf(User);
    expect(report(User, {})).toEqual([
      'e_mail: must not be null',
      'password: must not be blank',
      'address: must not be null',
    ]);
  });

  it('lets no unknown key take the place of a field without a decorator', () => {
    expect(parse(UpdateUser, { isAdmin: true, note: 1 }, { unknownProperties: 'keep' })).toEqual({ note: 1 });
  });

  it('still fails a password without its confirmation', () => {
    expect(report(UpdateUser, { password: 'secret' })).toEqual(['confirm: must match password']);
  });

  it('asks for at least one only when all were sent', () => {
    @AtLeastOneNotNull(['phone', 'mail'])
    @ExactlyOneOf(['id', 'code'])
    class Contact {
      @Valid() phone?: string;
      @Valid() mail?: string;
      @Valid() id?: number;
      @Valid() code?: string;
    }
    const Patch = PartialType(Contact);
    expect(report(Patch, { phone: null, id: null })).toEqual([]);
    expect(report(Patch, { phone: null, mail: null, id: 1, code: 'a' })).toEqual([
      ': at least one of [phone, mail] must be given',
      ': only one of [id, code] may be given',
    ]);
  });

  it('tries groups only when one of their fields was sent', () => {
    @AtLeastOneGroupValidated(['byId', 'byCode'], { message: 'needs one' })
    class Product {
      @NotNull({ groups: ['byId'] }) @Null({ groups: ['byCode'] }) id?: number;
      @NotNull({ groups: ['byCode'] }) @Null({ groups: ['byId'] }) code?: string;
    }
    const Patch = PartialType(Product);
    expect(report(Patch, {})).toEqual([]);
    expect(report(Patch, { id: 1 })).toEqual([]);
    expect(report(Patch, { id: 1, code: 'a' })).toEqual([': needs one']);
  });

  it('relaxes presence inside AllOf, and holds RequiredIf once its sibling is sent', () => {
    class Order {
      @AllOf([NotBlank(), Size({ max: 3 })]) code!: string;
      @AllOf([NotBlank(), Size({ max: 3 })], { message: 'is no label' }) label!: string;
      @Present() status!: string;
      @RequiredIf('status', 'cancelled') reason?: string;
    }
    expect(report(PartialType(Order), {})).toEqual([]);
    expect(report(PartialType(Order), { code: null, label: null, status: 'cancelled' })).toEqual([
      'code: must not be blank',
      'label: is no label',
      'reason: must not be null when status is cancelled',
    ]);
  });

  it("needs a union's tag beside it once the union is sent", () => {
    class Delivery {
      @NotNull() kind!: string;
      @Valid(() => unionOf('kind', { post: Address }, { tagOn: 'owner' })) to!: Address;
    }
    expect(report(PartialType(Delivery), {})).toEqual([]);
    expect(report(PartialType(Delivery), { to: { street: 'a' } })).toEqual(['kind: must be any of [post]']);
  });

  it('always runs the rules of a subclass, and gives its defaults', () => {
    @AtLeastOneNotNull(['password', 'tags'])
    class Patch extends PartialType(User) {
      @NotNull() version!: number;
      @NotNull() override email?: string = undefined;
      override level = 5;
    }
    expect(report(Patch, {})).toEqual([
      'e_mail: must not be null',
      'version: must not be null',
      ': at least one of [password, tags] must be given',
    ]);
    expect(parse(Patch, { e_mail: 'a@example.com', version: 1, tags: [] }).level).toBe(5);
  });

  it('is named after its source', () => {
    expect(PartialType(User).name).toBe('PartialUser');
  });

  it('reports the mistakes of its source', () => {
    class Broken {
      @NotNull() static count: number;
      @Min(1, { mesage: 'a' }) size!: number;
    }
    expect(problemsOf(PartialType(Broken))).toEqual([
      expect.stringMatching(/^PartialBroken\.size: @Min has no option 'mesage'/),
      expect.stringMatching(/^Broken\.count: @NotNull is on a static member/),
    ]);
  });

  it('refuses a source without rules', () => {
    expect(problemsOf(PartialType(class Plain {}))).toEqual([
      'PartialType(Plain): Plain has no rules, so none of its fields would be bound. Decorate them.',
    ]);
  });

  it.each([
    [[undefined], 'PartialType takes a class. An undefined one usually comes from a circular import.'],
    [[User, () => {}], "PartialType's options must be an object: { objectRules, via }."],
    [
      [User, { skipNullProperties: false }],
      "PartialType has no option 'skipNullProperties'. It takes deep, objectRules and via.",
    ],
    [[User, { objectRules: true }], "PartialType's objectRules must be 'keep' or 'drop'."],
    [[User, { via: 'swagger' }], "PartialType's via must be Swagger's or GraphQL's PartialType."],
    [[User, { via: (source) => source }], 'PartialType(User): via must make a new class'],
  ])('throws at once on a call that can make no class (%#)', (args, message) => {
    expect(() => PartialType(...args)).toThrow(message);
  });
});
