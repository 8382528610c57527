import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { Body, Controller, Get, Logger, Param, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiProperty, ApiQuery } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import * as c from 'nestjs-constraints';
import { dtoWith } from '../checking.js';
import { appWith, bodyOf, documentFor, documentOf, ref } from './document.js';

enum Role {
  ADMIN = 'admin',
  GUEST = 'guest',
}

const IsRole = c.ValueOfEnum(Role, { enumName: 'Role' });
const ROLE = { type: 'string', enum: ['admin', 'guest'] };
const ROLE_OR_NULL = { anyOf: [ref('Role'), { type: 'string', nullable: true, enum: [null] }] };

function taking(type) {
  @Controller()
  class Subjects {
    @Post() create(@Body() @c.Valid(() => type) _body: unknown) {}
  }
  return Subjects;
}

function withApiProperty(options, type, ...decorators) {
  const target = dtoWith(type, ...decorators);
  ApiProperty(options)(target.prototype, 'value');
  return target;
}

afterEach(() => jest.restoreAllMocks());

describe('an enum with enumName in Swagger', () => {
  class UserDto {
    @c.NotNull() @IsRole role!: Role;
    @IsRole previous?: Role | null;
    @IsRole fallback: Role = Role.GUEST;
    @c.NotNull() @c.Each(IsRole) others!: Role[];
    @c.NotNull() @c.AllOf([IsRole, c.Length({ max: 9 })], { message: 'is no role' }) wrapped!: Role;
    @c.NotNull() @c.ValueOfEnum(['guest', 'admin'], { enumName: 'Role', ignoreCase: true }) anyCase!: Role;
    @c.NotNull() @IsRole @c.EnumSubset(Role, [Role.GUEST]) narrowed!: Role;
  }

  it('is one component, which each field with all of its members refers to', async () => {
    const { schemas } = (await documentFor([taking(UserDto)])).components;
    expect(schemas.Role).toEqual(ROLE);
    expect(schemas.UserDto.properties).toEqual({
      role: ref('Role'),
      previous: ROLE_OR_NULL,
      fallback: { allOf: [ref('Role')], default: 'guest' },
      others: { type: 'array', items: ref('Role') },
      wrapped: { allOf: [ref('Role')], maxLength: 9 },
      anyCase: ref('Role'),
      narrowed: { type: 'string', enum: ['guest'] },
    });
  });

  it.each(['3.0.0', '3.1.0'])('takes null in an optional field, to Ajv on OpenAPI %s', async (version) => {
    const app = await appWith([taking(UserDto)]);
    const { components } = await documentOf(app, version);
    await app.close();
    const takes = new Ajv({ strict: false }).compile({ components, ...components.schemas.UserDto.properties.previous });
    expect([null, 'admin', 'owner', 1].map((value) => takes(value))).toEqual([true, true, false, false]);
  });

  it('is referred to by parameters, a list body and a reply', async () => {
    class SearchDto {
      @c.Each(IsRole) roles?: Role[];
    }
    @Controller()
    class Users {
      @Post(':role')
      @c.Returns(() => [c.constrained(String, IsRole)])
      find(
        @Param('role') @IsRole _role: Role,
        @Query('other') @IsRole _other: Role,
        @Query() _search: SearchDto,
        @Body() @c.Each(IsRole) _body: Role[],
      ) {}
    }
    const { paths, components } = await documentFor([Users]);
    const { post } = paths['/{role}'];
    const list = { type: 'array', items: ref('Role') };
    expect(Object.fromEntries(post.parameters.map(({ name, schema }) => [name, schema]))).toEqual({
      role: ref('Role'),
      other: ref('Role'),
      roles: list,
    });
    expect([bodyOf(post), post.responses[201].content['application/json'].schema]).toEqual([list, list]);
    expect(components.schemas.Role).toEqual(ROLE);
  });

  it('refuses two different enums of one name', async () => {
    const other = dtoWith(String, c.ValueOfEnum(Role, { enumName: 'Role', by: 'name' }));
    await expect(documentFor([taking(c.tupleOf(UserDto, other))])).rejects.toThrow(
      `enumName 'Role' is given to two different enums, ["admin","guest"] and ["ADMIN","GUEST"]. Rename one.`,
    );
  });

  it("refuses a class's name", async () => {
    await expect(documentFor([taking(dtoWith(String, c.ValueOfEnum(Role, { enumName: 'Subject' })))])).rejects.toThrow(
      "enumName 'Subject' is also the name of a class's schema. Rename the enum or the class.",
    );
  });
});

describe("an enum with enumName, next to Swagger's own options", () => {
  it.each([
    ['the same name', { enum: Role, enumName: 'Role' }],
    ['the same members', { enum: Role }],
    ['the same members, given lazily', { enum: () => Role }],
  ])('still takes null when @ApiProperty gives %s', async (_name, options) => {
    const type = withApiProperty({ ...options, description: 'Who' }, String, IsRole);
    const { Subject } = (await documentFor([taking(type)])).components.schemas;
    expect(Subject.properties.value).toEqual({ ...ROLE_OR_NULL, description: 'Who' });
  });

  it('keeps its rules when @ApiProperty repeats a list of it', async () => {
    const options = { enum: Role, enumName: 'Role', isArray: true };
    const type = withApiProperty(options, [String], c.NotEmpty(), c.Each(IsRole));
    const { Subject } = (await documentFor([taking(type)])).components.schemas;
    expect(Subject.properties.value).toEqual({ type: 'array', items: ref('Role'), minItems: 1 });
  });

  it('stays a reference when @ApiQuery repeats it', async () => {
    @Controller()
    class Users {
      @Get() @ApiQuery({ name: 'role', enum: Role }) find(@Query('role') @IsRole _role: Role) {}
    }
    expect((await documentFor([Users])).paths['/'].get.parameters[0].schema).toEqual(ref('Role'));
  });

  function replying(options) {
    class Reply {
      @ApiProperty(options) role!: Role;
    }
    @Controller()
    class Replies {
      @Get() @ApiOkResponse({ type: Reply }) find() {}
    }
    return Replies;
  }

  it.each([
    ['before', (theirs, ours) => [theirs, ours]],
    ['after', (theirs, ours) => [ours, theirs]],
  ])('shares the component with a class that Swagger reads %s it, without a warning', async (_name, inOrder) => {
    const warn = jest.spyOn(Logger, 'warn');
    const extras = { enumSchema: { description: 'Who' }, 'x-enumNames': ['Guest', 'Admin'] };
    const theirs = replying({ enum: ['guest', 'admin'], enumName: 'Role', ...extras });
    const { schemas } = (await documentFor(inOrder(theirs, taking(dtoWith(String, IsRole))))).components;
    expect(schemas.Role).toEqual({
      type: 'string',
      enum: ['guest', 'admin'],
      description: 'Who',
      'x-enumNames': ['Guest', 'Admin'],
    });
    expect(schemas.Reply.properties.role).toEqual({ allOf: [ref('Role')] });
    expect(warn.mock.calls).toEqual([]);
  });

  it('refuses an enum that @ApiProperty gives the same name and other members', async () => {
    const theirs = replying({ enum: ['owner'], enumName: 'Role' });
    await expect(documentFor([theirs, taking(dtoWith(String, IsRole))])).rejects.toThrow(
      `enumName 'Role' is given to two different enums, ["admin","guest"] and ["owner"]. Rename one.`,
    );
  });
});
