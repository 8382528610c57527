import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Headers, Param, Post, Put, Query } from '@nestjs/common';
import * as api from '@nestjs/swagger';
import * as c from 'nestjs-constraints';
import { bodyOf, documentFor, ref } from './document.js';

class TagDto {
  @c.NotNull() @c.Size({ max: 9 }) text!: string;
}

@api.ApiSchema({ name: 'Article', description: 'A piece of writing' })
class ArticleDto {
  @api.ApiProperty({ description: 'The heading', example: 'Hello', maxLength: 5 })
  @c.Size({ min: 1, max: 80 })
  title?: string;
  @api.ApiProperty({ required: false, minimum: 3 }) @c.NotNull() @c.Positive() words!: number;
  @api.ApiProperty({ type: 'string', format: 'binary' }) @c.Valid(() => Object) file?: unknown;
  @api.ApiProperty({ type: [TagDto] }) @c.NotNull() @c.Size({ max: 2 }) @c.Valid(() => [TagDto]) tags!: TagDto[];
  @api.ApiProperty({ enum: ['a', 'b'], enumName: 'Kind' }) @c.NotNull({ groups: ['publish'] }) kind?: string;
  @api.ApiProperty({ description: 'The first tag' }) @c.NotNull() lead!: TagDto;
  @api.ApiHideProperty() @c.Valid() secret?: string;
  @api.ApiProperty({ readOnly: true }) id!: number;
}

class PageDto {
  @api.ApiProperty({ description: 'From 1', example: 2 }) @c.JsonProperty('p') @c.Min(1) page: number = 1;
  @c.Size({ max: 4 }) sort?: string;
}

class ReplyDto {
  @c.NotNull() @c.Valid(() => [TagDto]) tags!: TagDto[];
}

class Envelope {
  @api.ApiProperty({ type: () => ReplyDto }) data!: unknown;
}

@Controller()
class Articles {
  @Post() @api.ApiCreatedResponse({ type: Envelope }) create(@Body() _article: ArticleDto) {}

  @Put()
  @c.Validated('publish')
  @api.ApiBody({ description: 'All of it' })
  @api.ApiBadRequestResponse({ description: 'Wrong' })
  publish(@Body() _article: ArticleDto) {}

  @Post('raw')
  @api.ApiBody({ schema: { type: 'string' } })
  @api.ApiBadRequestResponse({ type: TagDto })
  raw(@Body() _article: ArticleDto) {}

  @Get(':id')
  @api.ApiParam({ name: 'id', description: 'Its number' })
  @api.ApiQuery({ name: 'sort', required: false, enum: ['up', 'down'] })
  @api.ApiQuery({ name: 'debug', type: Boolean })
  @api.ApiHeader({ name: 'X-Key', description: 'A key' })
  find(@Param('id') @c.Min(1) _id: number, @Query() _page: PageDto, @Headers('x-key') @c.NotEmpty() _key: string) {}
}

describe("beside Swagger's own decorators", () => {
  it('what @ApiProperty and @ApiSchema say wins, and the rest is filled in', async () => {
    const { schemas } = (await documentFor([Articles])).components;
    expect(schemas.Article).toEqual({
      type: 'object',
      description: 'A piece of writing',
      properties: {
        title: {
          type: 'string',
          nullable: true,
          minLength: 1,
          maxLength: 5,
          description: 'The heading',
          example: 'Hello',
        },
        words: { type: 'number', minimum: 3 },
        file: { type: 'string', format: 'binary' },
        tags: { type: 'array', maxItems: 2, items: ref('TagDto') },
        kind: { allOf: [ref('Kind')] },
        lead: { description: 'The first tag', allOf: [ref('TagDto')] },
        id: { type: 'number', readOnly: true },
      },
      required: ['tags', 'lead', 'id'],
    });
    expect(schemas.ArticlePublish).toEqual({ ...schemas.Article, required: ['tags', 'kind', 'lead', 'id'] });
  });

  it('@ApiBody replaces the schema only if it has one', async () => {
    const { paths } = await documentFor([Articles]);
    expect(paths['/'].put.requestBody.description).toBe('All of it');
    expect([paths['/'].put, paths['/raw'].post].map(bodyOf)).toEqual([ref('ArticlePublish'), { type: 'string' }]);
  });

  it('@ApiParam, @ApiQuery and @ApiHeader are merged over the rules', async () => {
    const { parameters } = (await documentFor([Articles])).paths['/{id}'].get;
    expect(parameters).toEqual([
      { name: 'id', in: 'path', required: true, description: 'Its number', schema: { type: 'number', minimum: 1 } },
      {
        name: 'p',
        in: 'query',
        required: false,
        description: 'From 1',
        schema: { type: 'number', minimum: 1, default: 1, example: 2 },
      },
      { name: 'sort', in: 'query', required: false, schema: { type: 'string', maxLength: 4, enum: ['up', 'down'] } },
      { name: 'x-key', in: 'header', required: true, description: 'A key', schema: { type: 'string', minLength: 1 } },
      { name: 'debug', in: 'query', required: true, schema: { type: 'boolean' } },
    ]);
  });

  it("the user's response for the error's status keeps its words and its body", async () => {
    const { paths } = await documentFor([Articles]);
    const replyWith = (name) => ({ 'application/json': { schema: ref(name) } });
    const example = { status: 'VALIDATION_ERROR: Validation error', response: { words: 'must not be null' } };
    expect(paths['/'].put.responses).toEqual({
      400: {
        description: 'Wrong',
        content: { 'application/json': { schema: ref('ValidationErrorResponse'), example } },
      },
    });
    expect(paths['/raw'].post.responses).toEqual({ 400: { description: '', content: replyWith('TagDto') } });
    expect(Object.keys(paths['/'].post.responses)).toEqual(['201', '400']);
  });

  it('a DTO that only a response or @ApiExtraModels names has its rules', async () => {
    class ExtraDto {
      @c.NotNull() count!: number;
    }
    @Controller()
    @api.ApiExtraModels(ExtraDto)
    class Replies {
      @Get() @api.ApiOkResponse({ type: [Envelope] }) list() {}
    }
    const { schemas } = (await documentFor([Replies])).components;
    expect(schemas).toEqual({
      Envelope: { type: 'object', properties: { data: ref('ReplyDto') }, required: ['data'] },
      ReplyDto: { type: 'object', properties: { tags: { type: 'array', items: ref('TagDto') } }, required: ['tags'] },
      TagDto: { type: 'object', properties: { text: { type: 'string', maxLength: 9 } }, required: ['text'] },
      ExtraDto: { type: 'object', properties: { count: { type: 'number' } }, required: ['count'] },
    });
  });

  it("a partial type made via Swagger's keeps the descriptions and requires nothing", async () => {
    class NoteDto {
      @api.ApiProperty({ description: 'The text' }) @c.NotNull() @c.Size({ max: 9 }) text!: string;
    }
    class NotePatchDto extends c.PartialType(NoteDto, { via: api.PartialType }) {}
    @Controller()
    class Notes {
      @Put() update(@Body() _note: NotePatchDto) {}
    }
    expect((await documentFor([Notes])).components.schemas.NotePatchDto).toEqual({
      type: 'object',
      properties: { text: { type: 'string', maxLength: 9, description: 'The text' } },
    });
  });

  it('an excluded controller stays excluded', async () => {
    @Controller()
    @api.ApiExcludeController()
    class Hidden {
      @Post() create(@Body() _tag: TagDto) {}
    }
    expect((await documentFor([Hidden])).paths).toEqual({});
  });
});
