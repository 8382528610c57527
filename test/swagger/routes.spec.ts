import { describe, expect, it, jest } from '@jest/globals';
import { Body, Controller, DefaultValuePipe, Get, Headers, HttpCode, Param, Post, Query } from '@nestjs/common';
import * as c from 'nestjs-constraints';
import request from 'supertest';
import { Ajv } from 'ajv';
import { appWith, bodyOf, documentFor, documentOf, ref } from './document.js';

class ItemDto {
  @c.NotNull() sku!: string;
}
@c.CompareFields('from', '<=', 'to')
class SearchDto {
  @c.JsonProperty('page_size') @c.Range({ min: 1, max: 50 }) size: number = 20;
  @c.NotNull({ groups: ['strict'] }) from?: number;
  @c.Valid() to?: number;
  @c.Split(',') @c.Valid(() => [Number]) ids?: number[];
  @c.Valid() item?: ItemDto;
}
class TraceDto {
  @c.JsonProperty('X-Trace') @c.NotNull() @c.Uuid() trace!: string;
}
@Controller()
class Items {
  @Get('search') @c.Validated('strict') search(@Query() _query: SearchDto, @Headers() _headers: TraceDto) {}
  @Get('items/:id') find(
    @Param('id') @c.Integer() @c.Positive() _id: number,
    @Query('since') _since: Date,
    @Query('limit', new DefaultValuePipe(5)) @c.NotNull() @c.Max(9) _limit: number,
    @Headers('x-key') @c.NotEmpty() _key: string,
  ) {}
  @Post('list') @HttpCode(202) many(@Body() @c.Size({ max: 3 }) @c.Valid(() => [ItemDto]) _items: ItemDto[]) {}
  @Post('keys') keys(@Body('item') @c.NotNull() _item: ItemDto, @Body('count') _count: number) {}
  @Post('one') one(@Body() _item: ItemDto) {}
  @Get('ping') ping() {}
}

describe('parameters in Swagger', () => {
  it("expands a query's and the headers' DTO, under the route's groups", async () => {
    const { paths } = await documentFor([Items]);
    const description = 'to must be greater than or equal to from.';
    const query = { in: 'query', required: false };
    expect(paths['/search'].get.parameters).toEqual([
      { ...query, name: 'page_size', schema: { type: 'number', minimum: 1, maximum: 50, default: 20 } },
      { ...query, name: 'from', required: true, description, schema: { type: 'number' } },
      { ...query, name: 'to', description, schema: { type: 'number' } },
      { ...query, name: 'ids', style: 'form', explode: false, schema: { type: 'array', items: { type: 'number' } } },
      { ...query, name: 'item', style: 'deepObject', explode: true, schema: ref('ItemDto') },
      { in: 'header', name: 'X-Trace', required: true, schema: { type: 'string', format: 'uuid' } },
    ]);
  });

  it('shows the constraints on single parameters', async () => {
    const { paths } = await documentFor([Items]);
    expect(paths['/items/{id}'].get.parameters).toEqual([
      { in: 'path', name: 'id', required: true, schema: { type: 'integer', minimum: 1 } },
      { in: 'query', name: 'since', required: false, schema: { type: 'string', format: 'date-time' } },
      { in: 'query', name: 'limit', required: false, schema: { type: 'number', maximum: 9 } },
      { in: 'header', name: 'x-key', required: true, schema: { type: 'string', minLength: 1 } },
    ]);
  });

  it('shows a list body, and a body that is read key by key', async () => {
    const { paths } = await documentFor([Items]);
    expect(bodyOf(paths['/list'].post)).toEqual({ type: 'array', maxItems: 3, items: ref('ItemDto') });
    expect(bodyOf(paths['/keys'].post)).toEqual({
      type: 'object',
      properties: { item: ref('ItemDto'), count: { type: 'number', nullable: true } },
      required: ['item'],
    });
  });
});

describe('the error response in Swagger', () => {
  it('stands beside the success, on the routes that check something', async () => {
    const { paths } = await documentFor([Items]);
    const operations = [paths['/search'].get, paths['/one'].post, paths['/list'].post, paths['/ping'].get];
    expect(operations.map(({ responses }) => Object.keys(responses).join())).toEqual([
      '200,400',
      '201,400',
      '202,400',
      '200',
    ]);
  });

  it.each([
    ['spring', 'application/json'],
    ['problem', 'application/problem+json'],
    ['nest', 'application/json'],
  ])('describes what the format %s really sends', async (errorFormat, type) => {
    const app = await appWith([Items], { errorFormat, statusCode: 422 });
    const { paths, components } = await documentOf(app);
    await app.init();
    const reply = await request(app.getHttpServer()).post('/one').send({});
    await app.close();
    expect([reply.status, reply.type]).toEqual([422, type]);
    expect(paths['/one'].post.responses[422].content).toEqual({
      [type]: { schema: ref('ValidationErrorResponse'), example: reply.body },
    });
    const check = new Ajv({ keywords: ['example'] }).compile(components.schemas.ValidationErrorResponse);
    expect([check(reply.body), check({})]).toEqual([true, false]);
  });

  it('has no schema when a function makes the body', async () => {
    const { paths } = await documentFor([Items], { errorFormat: () => 'no' });
    expect(paths['/one'].post.responses[400]).toEqual({ description: 'The request is not valid.' });
  });

  it("is each app's own when two apps share a controller", async () => {
    const first = await appWith([Items]);
    const second = await appWith([Items], { errorFormat: 'nest', statusCode: 422 });
    await second.init();
    const documents = [await documentOf(first), await documentOf(second), await documentOf(first)];
    await Promise.all([first.close(), second.close()]);
    expect(documents.map(({ paths }) => Object.keys(paths['/one'].post.responses).join())).toEqual([
      '201,400',
      '201,422',
      '201,400',
    ]);
    expect(documents[1].components.schemas.ValidationErrorResponse.required).toEqual([
      'statusCode',
      'error',
      'message',
    ]);
    expect(documents[2]).toEqual(documents[0]);
  });
});

describe('start-up', () => {
  it('asks no constraint for its schema until a document is made', async () => {
    const jsonSchema = jest.fn(() => ({ minimum: 2 }));
    const Watched = c.defineConstraint({
      name: 'Watched',
      accepts: ['number'],
      message: 'no',
      test: () => true,
      jsonSchema,
    });
    class WatchedDto {
      @Watched() count?: number;
    }
    @Controller()
    class Watching {
      @Post() create(@Body() _body: WatchedDto) {}
    }
    const app = await (await appWith([Watching])).init();
    expect(jsonSchema).not.toHaveBeenCalled();
    expect((await documentOf(app)).components.schemas.WatchedDto.properties.count.minimum).toBe(2);
    await app.close();
  });
});
