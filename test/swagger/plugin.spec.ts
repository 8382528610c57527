import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { SwaggerModule } from '@nestjs/swagger';
import { before } from '@nestjs/swagger/plugin';
import { NotNull } from 'nestjs-constraints';
import ts from 'typescript';
import { bodyOf, documentFor, ref } from './document.js';

const DTOS = `
import { ApiHideProperty, ApiProperty } from '@nestjs/swagger';
import { Email, JsonProperty, Length, Min, NotNull, Unbound, Valid, ValueOfEnum } from 'nestjs-constraints';

export enum Level { LOW, HIGH }

export class TagDto {
  @NotNull() @Length({ min: 1, max: 9 }) text!: string;
}

export class UserDto {
  /**
   * Where mail goes
   * @example 'someone@example.com'
   */
  @JsonProperty('e_mail') @NotNull() @Email() email?: string;
  @Min(18, { groups: ['adult'] }) age!: number;
  @ValueOfEnum(Level, { by: 'name' }) level: Level = Level.LOW;
  @ApiProperty({ description: 'Its tags' }) @NotNull() @Valid(() => [TagDto]) tags!: TagDto[];
  @NotNull() lead!: TagDto;
  @ApiHideProperty() @Valid() secret?: string;
  @Unbound() admin: boolean = false;
  id!: number;
}

export class PageDto {
  /** From 1 */
  @JsonProperty('p') @Min(1) page: number = 1;
  @ValueOfEnum(Level, { by: 'name' }) level?: Level;
  @Unbound() tenant?: string;
  @Unbound() @Min(0) offset: number = 0;
}

export class CountDto {
  @NotNull() @Min(0) count!: number;
}`;

const CONTROLLER = `
import { Body, Controller, Get, Post, Put, Query } from '@nestjs/common';
import { Validated } from 'nestjs-constraints';
import { CountDto, PageDto, UserDto } from './user.dto.js';

@Controller()
export class Users {
  @Post() create(@Body() user: UserDto): UserDto { return user; }
  @Put() @Validated('adult') replace(@Body() _user: UserDto): void {}
  @Get() count(@Query() _page: PageDto): CountDto { return { count: 0 }; }
}`;

describe('beside the CLI plugin', () => {
  let folder;
  let document;

  beforeAll(async () => {
    mkdirSync('.build', { recursive: true });
    folder = mkdtempSync(resolve('.build', 'plugin-'));
    const sources = { 'user.dto.ts': DTOS, 'user.controller.ts': CONTROLLER };
    for (const [name, source] of Object.entries(sources)) writeFileSync(join(folder, name), source);
    const program = ts.createProgram([join(folder, 'user.controller.ts')], {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      types: [],
      strict: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    });
    const plugin = before({ introspectComments: true, esmCompatible: true }, program);
    program.emit(undefined, undefined, undefined, false, { before: [plugin] });
    for (const name of Object.keys(sources)) rmSync(join(folder, name));
    const { Users } = await import(join(folder, 'user.controller.js'));
    document = await documentFor([Users]);
  });

  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  it("takes the plugin's comments and undecorated fields, and none of its guesses about ours", () => {
    expect(document.components.schemas.UserDto).toEqual({
      type: 'object',
      properties: {
        e_mail: {
          type: 'string',
          format: 'email',
          maxLength: 254,
          description: 'Where mail goes',
          example: 'someone@example.com',
        },
        age: { type: 'number', nullable: true },
        level: { type: 'string', enum: ['LOW', 'HIGH'], default: 'LOW' },
        tags: { type: 'array', items: ref('TagDto'), description: 'Its tags' },
        lead: ref('TagDto'),
        id: { type: 'number' },
      },
      required: ['e_mail', 'tags', 'lead', 'id'],
    });
    expect(document.components.schemas.TagDto.properties.text).toEqual({ type: 'string', minLength: 1, maxLength: 9 });
  });

  it("shows a route's groups", () => {
    expect(bodyOf(document.paths['/'].put)).toEqual(ref('UserDtoAdult'));
    expect(document.components.schemas.UserDtoAdult.properties.age.minimum).toBe(18);
  });

  it('shows each field of a query once, by its name on the wire', () => {
    expect(document.paths['/'].get.parameters).toEqual([
      {
        name: 'p',
        in: 'query',
        required: false,
        description: 'From 1',
        schema: { type: 'number', minimum: 1, default: 1 },
      },
      { name: 'level', in: 'query', required: false, schema: { type: 'string', enum: ['LOW', 'HIGH'] } },
    ]);
  });

  it('keeps the response that the plugin found, and gives its class the rules', () => {
    const { responses } = document.paths['/'].get;
    expect(Object.keys(responses)).toEqual(['200', '400']);
    expect(responses[200].content['application/json'].schema).toEqual(ref('CountDto'));
    expect(document.components.schemas.CountDto.properties.count).toEqual({ type: 'number', minimum: 0 });
  });

  it("keeps the response from the plugin's metadata file, as an SWC build has it", async () => {
    class NoteDto {
      @NotNull() text!: string;
    }
    @Controller()
    class Notes {
      @Post() create(@Body() _note: NoteDto) {}
    }
    const controllers = [[Promise.resolve({ Notes }), { Notes: { create: { type: [NoteDto] } } }]];
    await SwaggerModule.loadPluginMetadata(async () => ({ '@nestjs/swagger': { models: [], controllers } }));
    const { responses } = (await documentFor([Notes])).paths['/'].post;
    expect(Object.keys(responses)).toEqual(['201', '400']);
    expect(responses[201].content['application/json'].schema).toEqual({ type: 'array', items: ref('NoteDto') });
  });
});
