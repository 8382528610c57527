import { beforeAll, describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import * as gql from '@nestjs/graphql';
import * as swagger from '@nestjs/swagger';
import { Test } from '@nestjs/testing';
import {
  IntersectionType,
  Min,
  NotBlank,
  OmitType,
  parse,
  PartialType,
  PickType,
  Valid,
} from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

describe("via Swagger's mapped types", () => {
  class User {
    @swagger.ApiProperty({ description: 'Shown to others' }) @NotBlank() name!: string;
    @swagger.ApiProperty({ example: 3 }) @Min(1) level: number = 1;
  }
  class Paging {
    @swagger.ApiProperty() @Min(1) page!: number;
  }
  class Patch extends PartialType(User, { via: swagger.PartialType }) {}
  class Level extends PickType(User, ['level'], { via: swagger.PickType }) {}
  class Name extends PartialType(OmitType(User, ['level'], { via: swagger.OmitType }), { via: swagger.PartialType }) {}
  class Both extends IntersectionType(User, Paging, { via: swagger.IntersectionType }) {}

  it('keeps what ApiProperty says', async () => {
    @Controller()
    class Routes {
      @Post() post(@Body() _body: Patch) {}
    }
    const app = (await Test.createTestingModule({ controllers: [Routes] }).compile()).createNestApplication();
    const document = swagger.SwaggerModule.createDocument(app, new swagger.DocumentBuilder().build(), {
      extraModels: [Level, Name, Both],
    });
    await app.close();
    const name = { type: 'string', description: 'Shown to others' };
    const level = { type: 'number', example: 3 };
    expect(document.components?.schemas).toEqual({
      Patch: { type: 'object', properties: { name, level } },
      Level: { type: 'object', properties: { level }, required: ['level'] },
      Name: { type: 'object', properties: { name } },
      Both: {
        type: 'object',
        properties: { name, level, page: { type: 'number' } },
        required: ['name', 'level', 'page'],
      },
    });
  });

  it('keeps our rules, and drops the defaults that its partial class would put back', () => {
    expect(Object.keys(parse(Patch, {}))).toEqual([]);
    expect(report(Patch, { name: ' ', level: null })).toEqual(['name: must not be blank', 'level: must not be null']);
    expect(parse(Level, { name: 'a' })).toEqual({ level: 1 });
    expect(report(Both, { page: 0 })).toEqual(['name: must not be blank', 'page: must be greater than or equal to 1']);
  });
});

describe("via GraphQL's mapped types", () => {
  @gql.InputType()
  class User {
    @gql.Field({ description: 'Shown to others' }) @NotBlank() name!: string;
    @gql.Field(() => gql.Int) @Min(1) level: number = 1;
    @gql.Field({ defaultValue: 'en' }) @Valid() language!: string;
  }
  @gql.InputType()
  class Paging {
    @gql.Field(() => gql.Int) @Min(1) page!: number;
  }
  @gql.InputType()
  class Sorting {
    @gql.Field() @Valid() by!: string;
  }
  @gql.InputType()
  class Patch extends PartialType(User, { via: gql.PartialType }) {}
  @gql.InputType()
  class Level extends PickType(User, ['level'], { via: gql.PickType }) {}
  @gql.InputType()
  class Name extends PartialType(OmitType(User, ['level', 'language'], { via: gql.OmitType }), {
    via: gql.PartialType,
  }) {}
  @gql.InputType()
  class All extends IntersectionType(Level, Paging, Sorting, { via: gql.IntersectionType }) {}

  let fieldsOf;
  beforeAll(async () => {
    @gql.Resolver()
    class Queries {
      @gql.Query(() => Boolean)
      find(@gql.Args('a') _a: Patch, @gql.Args('b') _b: Level, @gql.Args('c') _c: Name, @gql.Args('d') _d: All) {}
    }
    const module = await Test.createTestingModule({ imports: [gql.GraphQLSchemaBuilderModule] }).compile();
    const schema = await module.get(gql.GraphQLSchemaFactory).create([Queries]);
    fieldsOf = (type) =>
      Object.values(schema.getType(type).getFields())
        .map(({ name, type, defaultValue, description }) =>
          [name, type, defaultValue, description].filter(Boolean).join(' '),
        )
        .toSorted((first, second) => first.localeCompare(second));
  });

  it('keeps what Field says, with no defaults in a partial type', () => {
    expect(fieldsOf('Patch')).toEqual(['language String', 'level Int', 'name String Shown to others']);
    expect(fieldsOf('Level')).toEqual(['level Int! 1']);
    expect(fieldsOf('Name')).toEqual(['name String Shown to others']);
    expect(fieldsOf('All')).toEqual(['by String!', 'level Int! 1', 'page Int!']);
  });

  it('keeps our rules', () => {
    expect(Object.keys(parse(Patch, {}))).toEqual([]);
    expect(report(Patch, { name: ' ', level: null })).toEqual(['name: must not be blank', 'level: must not be null']);
    expect(parse(Level, { name: 'a' })).toEqual({ level: 1 });
    expect(report(All, { page: 0 })).toEqual(['page: must be greater than or equal to 1']);
  });

  it('refuses a partial class that puts a default back', () => {
    expect(problemsOf(PartialType(User, { via: (source) => gql.PartialType(source) }))).toEqual([
      expect.stringMatching(/^PartialType\(User\): GraphQL's class puts the default of 'level' back/),
    ]);
  });
});
