import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, instanceToPlain, Transform } from 'class-transformer';
import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  Convert,
  eitherOf,
  FieldMatch,
  findViolations,
  IntersectionType,
  Min,
  NotBlank,
  NotNull,
  OmitType,
  parse,
  PartialType,
  PickType,
  recordOf,
  Unbound,
  Valid,
} from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

class Geo {
  @NotNull() lat!: number;
  @Min(1) zoom = 5;
}
@FieldMatch('code', 'confirm')
class Address {
  @NotBlank() street!: string;
  @NotBlank() code!: string;
  @NotBlank() confirm!: string;
  @NotNull() geo!: Geo;
  @Unbound() verified = false;
}
class User {
  @NotBlank() name!: string;
  @NotNull() address!: Address;
  @Valid(() => User) manager?: User;
  @Valid(() => [Geo]) list?: Geo[];
  @Valid(() => recordOf(Geo)) record?: Record<string, Geo>;
  @Valid(() => eitherOf(String, Geo)) either?: string | Geo;
  @Convert((geo) => geo, { from: () => Geo }) converted?: Geo;
}
class Patch extends PartialType(User, { deep: true }) {}

describe('a deep PartialType', () => {
  it('binds just what was sent, at any depth and through a cycle, to the nested classes themselves', () => {
    const input = { address: { geo: {} }, manager: { manager: { address: { street: 'a' } } } };
    const patch = parse(Patch, input);
    expect(JSON.parse(JSON.stringify(patch))).toEqual(input);
    expect([patch.address instanceof Address, patch.manager instanceof User, findViolations(patch)]).toEqual([
      true,
      true,
      [],
    ]);
  });

  it('still checks what was sent, refuses null, and leaves the source whole', () => {
    expect(report(Patch, { address: { street: '', code: 'a', geo: { lat: null, zoom: null } } })).toEqual([
      'address.street: must not be blank',
      'address.geo.lat: must not be null',
      'address.geo.zoom: must not be null',
      'address.confirm: must match code',
    ]);
    expect(report(User, { name: 'a', address: {} })).toHaveLength(4);
    expect(report(PartialType(User), { address: {} })).toHaveLength(4);
  });

  it('leaves elements, unions and converted values whole', () => {
    expect(
      report(Patch, { list: [{}], record: { a: {} }, either: {}, converted: {} }).map((line) => line.split(':')[0]),
    ).toEqual(['list[0].lat', 'record.a.lat', 'either.lat', 'converted.lat']);
  });

  it('stays deep through other mapped types, until a whole class has the field too', () => {
    const input = { name: 'a', address: {} };
    for (const dto of [PickType(Patch, ['address']), PartialType(Patch)]) expect(report(dto, input)).toEqual([]);
    class Named extends Patch {
      @Valid(() => Address) declare address: Address;
    }
    for (const dto of [IntersectionType(Patch, User), IntersectionType(User, Patch), Named])
      expect(report(dto, input)).toHaveLength(4);
  });

  it('skips a rule on nested fields when none of them was sent', () => {
    @FieldMatch('name', 'address.street')
    class Dto extends User {}
    const patch = PartialType(Dto, { deep: true });
    expect([report(patch, { address: {} }).length, report(patch, { address: { street: 'a' } }).length]).toEqual([0, 1]);
  });

  it("asks what becomes of a nested class's own code", () => {
    @Assert((inner) => inner.size === inner.usual)
    class Inner {
      @NotNull() size!: number;
      usual = 1;
    }
    class Outer {
      @Valid() inner?: Inner;
    }
    expect(problemsOf(PartialType(Outer, { deep: true }))).toEqual([
      expect.stringMatching(/reaches Inner: .*@Assert on Inner.*objectRules/),
    ]);
    const [kept, dropped] = ['keep', 'drop'].map((objectRules) => PartialType(Outer, { deep: true, objectRules }));
    expect([report(kept, { inner: {} }), report(dropped, { inner: {} })]).toEqual([['inner: is not valid'], []]);
    expect({ ...parse(kept, { inner: { size: 1 } }).inner }).toEqual({ size: 1 });
  });
});

describe("class-transformer's decorators", () => {
  class Base {
    @Exclude({ toPlainOnly: true }) @NotBlank() secret!: string;
    @Transform(({ value }) => `${value}!`) @NotBlank() name!: string;
  }
  class Account extends Base {
    @Expose({ name: 'years', toPlainOnly: true }) @Valid() age?: number;
    @Valid() id?: number;
  }
  const input = { secret: 's', name: 'n', age: 1 };

  it('carry over to every mapped type', () => {
    const mapped = [
      OmitType(Account, ['id']),
      PickType(Account, ['secret', 'name', 'age']),
      class extends PartialType(OmitType(Account, ['id'])) {},
      IntersectionType(Base, Account),
      PickType(Account, ['secret', 'name', 'age'], { via: swagger.PickType }),
      PartialType(OmitType(Account, ['id'], { via: swagger.OmitType }), { via: swagger.PartialType }),
      IntersectionType(Base, Account, { via: swagger.IntersectionType }),
    ];
    for (const dto of mapped) expect(instanceToPlain(parse(dto, input))).toEqual({ name: 'n!', years: 1 });
  });

  it('carry over from the class itself', () => {
    @Exclude()
    class Closed {
      @Expose() @Valid() name?: string;
      @Valid() secret?: string;
    }
    expect(instanceToPlain(parse(PartialType(Closed), input))).toEqual({ name: 'n' });
  });
});
