import { describe, expect, it } from '@jest/globals';
import * as gql from '@nestjs/graphql';
import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { IsEmail, IsOptional, Min } from 'class-validator';
import { NotBlank, NotNull, OmitType, PartialType, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

@gql.InputType()
class User {
  @gql.Field() @NotBlank() name!: string;
  @gql.Field() @NotNull() age!: number;
}

@gql.InputType()
class Plain {
  @gql.Field() @swagger.ApiProperty() note?: string;
}

const LOST =
  "Derived lost the rules of User, which Nest's own mapped types do not copy. " +
  "Import PartialType, PickType, OmitType and IntersectionType from 'nestjs-constraints'.";

const mixed = (place) =>
  `${place}: it has a decorator of class-validator, which would not run. Import all of this class's from 'nestjs-constraints'.`;

describe.each([
  ['@nestjs/mapped-types', mapped],
  ['@nestjs/swagger', swagger],
  ['@nestjs/graphql', gql],
])('the mapped types of %s', (_name, nest) => {
  const makers = [
    ['PartialType', () => nest.PartialType(User)],
    ['PickType', () => nest.PickType(User, ['name'])],
    ['OmitType', () => nest.OmitType(User, ['name'])],
    ['IntersectionType', () => nest.IntersectionType(Plain, User)],
    ['PartialType of PickType', () => nest.PartialType(nest.PickType(User, ['name']))],
  ];

  it.each(makers)('are an error when %s loses our rules', (_maker, make) => {
    class Derived extends make() {}
    expect(problemsOf(Derived)).toEqual([expect.stringContaining(LOST)]);
  });

  it.each(makers)('are an error after %s though the subclass has rules of its own', (_maker, make) => {
    class Derived extends make() {
      @NotNull() id!: number;
    }
    expect(problemsOf(Derived)).toEqual([LOST]);
    expect(problemsOf(PartialType(Derived))).toEqual([LOST]);
  });

  it('are an error in a nested field', () => {
    class Derived extends nest.PartialType(User) {}
    class Owner {
      @Valid() user?: Derived;
    }
    expect(problemsOf(Owner)).toEqual([`Owner.user: ${LOST}`]);
  });

  it('are fine on a class that has none of our rules', () => {
    class Derived extends nest.PartialType(Plain) {
      @NotNull() id!: number;
    }
    expect(report(Derived, {})).toEqual(['id: must not be null']);
  });

  it("are an error when they bring class-validator's rules into a class of ours", () => {
    @gql.InputType()
    class Theirs {
      @gql.Field() @IsEmail() mail!: string;
    }
    class Derived extends nest.PartialType(Theirs) {
      @NotNull() id!: number;
    }
    expect(problemsOf(Derived)).toEqual([mixed('Derived.mail')]);
  });

  it('leave Object.getOwnPropertyNames as it was', () => {
    const original = Object.getOwnPropertyNames;
    problemsOf(nest.PartialType(User));
    expect(Object.getOwnPropertyNames).toBe(original);
  });
});

describe("class-validator's decorators on a class of ours", () => {
  class Mixed {
    @NotNull() @Min(1) age!: number;
    @NotBlank() @IsOptional() name?: string;
    @NotNull() id!: number;
  }

  it('are an error on each field, and in a subclass', () => {
    class Child extends Mixed {}
    expect(problemsOf(Mixed)).toEqual([mixed('Mixed.age'), mixed('Mixed.name')]);
    expect(problemsOf(Child)).toEqual([mixed('Child.age'), mixed('Child.name')]);
  });

  it('are an error in a mapped type of ours while their field remains', () => {
    expect(problemsOf(OmitType(Mixed, ['name']))).toEqual([mixed('Mixed.age')]);
    expect(problemsOf(OmitType(Mixed, ['name'], { via: swagger.OmitType }))).toEqual([mixed('Mixed.age')]);
    expect(problemsOf(OmitType(Mixed, ['name', 'age']))).toEqual([]);
  });
});
