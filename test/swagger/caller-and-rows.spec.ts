import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Injectable, Module, Patch, Post, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiBody, ApiNotFoundResponse, ApiProperty } from '@nestjs/swagger';
import * as c from 'nestjs-constraints';
import request from 'supertest';
import { appWith, bodyOf, documentFor, documentOf, ref } from './document.js';

const responseOf = (operation) => operation.responses[200].content['application/json'].schema;
const exampleOf = (operation) => operation.responses[400].content['application/json'].example;
const parametersOf = ({ parameters }) =>
  parameters.map(({ name, required, description }) => [name, required, description]);

describe('a field with OnlyInGroups in Swagger', () => {
  class AccountDto {
    @ApiProperty() @c.OnlyInGroups('admin', 'owner') @c.NotNull() limit?: number;
    @c.NotNull() name!: string;
  }
  class FilterDto {
    @ApiProperty() @c.OnlyInGroups('admin') @c.NotNull() deleted?: boolean;
    @c.Valid() text?: string;
  }

  @Controller()
  class Accounts {
    @Post('admin') @c.Validated('admin') createAsAdmin(@Body() _account: AccountDto) {}
    @Post('open') create(@Body() _account: AccountDto) {}
    @Get('admin') @c.Validated('admin') @c.Returns(() => AccountDto, { groups: ['admin'] }) findAsAdmin(
      @Query() _filter: FilterDto,
    ) {}
    @Get('open') @c.Returns(() => AccountDto) find(@Query() _filter: FilterDto) {}
  }

  const name = { type: 'string' };
  const OPEN = { type: 'object', properties: { limit: { type: 'number' }, name }, required: ['limit', 'name'] };

  it("follows the route's groups in a body, a query and a response", async () => {
    const { paths, components } = await documentFor([Accounts]);
    const { '/open': open, '/admin': admin } = paths;
    expect([bodyOf(open.post), responseOf(open.get)]).toEqual([ref('AccountDto'), ref('AccountDto')]);
    expect([bodyOf(admin.post), responseOf(admin.get)]).toEqual([ref('AccountDtoAdmin'), ref('AccountDtoAdmin')]);
    expect(components.schemas.AccountDto).toEqual({ type: 'object', properties: { name }, required: ['name'] });
    expect(components.schemas.AccountDtoAdmin).toEqual(OPEN);
    expect(parametersOf(open.get)).toEqual([['text', false, undefined]]);
    expect(parametersOf(admin.get).sort()).toEqual([
      ['deleted', true, undefined],
      ['text', false, undefined],
    ]);
  });

  it('is optional, with a note, where resolveGroups decides', async () => {
    const { paths, components } = await documentFor([Accounts], { resolveGroups: () => [] });
    const { '/open': open, '/admin': admin } = paths;
    const limit = { type: 'number', description: 'Only for callers in the group admin or owner.' };
    expect([bodyOf(open.post), responseOf(open.get)]).toEqual([ref('AccountDto'), ref('AccountDto')]);
    expect(components.schemas.AccountDto).toEqual({ type: 'object', properties: { limit, name }, required: ['name'] });
    expect(components.schemas.AccountDtoAdmin).toEqual(OPEN);
    expect(parametersOf(open.get)[0]).toEqual(['deleted', false, 'Only for callers in the group admin.']);
    expect(parametersOf(admin.get)[0]).toEqual(['deleted', true, undefined]);
  });

  it('keeps a rule across fields out of the schema where resolveGroups decides', async () => {
    @c.ExactlyOneOf(['name', 'code'])
    class ChoiceDto {
      @c.Valid() name?: string;
      @c.OnlyInGroups('admin') code?: string;
    }
    @Controller()
    class Choices {
      @Post() create(@Body() _choice: ChoiceDto) {}
    }
    const { components } = await documentFor([Choices], { resolveGroups: () => [] });
    expect(Object.keys(components.schemas.ChoiceDto).sort()).toEqual(['description', 'properties', 'type']);
  });

  it.each([{}, { resolveGroups: () => [] }])(
    'is in the example violation only where it is sure to be open',
    async (options) => {
      const { paths } = await documentFor([Accounts], options);
      expect(exampleOf(paths['/open'].post).response).toEqual({ name: 'must not be null' });
      expect(exampleOf(paths['/admin'].post).response).toEqual({ limit: 'must not be null' });
    },
  );
});

describe('resultOf and Absent in Swagger', () => {
  class RowDto {
    @c.NotNull() sku!: string;
  }
  class FormDto {
    @c.Absent() @c.Min(1) id: number = 1;
    @c.Valid(() => c.resultOf(RowDto)) first;
    @c.Valid(() => [c.resultOf(RowDto)]) rows;
  }

  @Controller()
  class Imports {
    @Post('one') one(@Body() @c.Valid(() => c.resultOf(RowDto)) _row: c.BindingResult<RowDto>) {}
    @Post('many') @ApiBody({ type: [RowDto] }) many(
      @Body() @c.Valid(() => [c.resultOf(RowDto)]) @c.Size({ max: 2 }) _rows: c.BindingResult<RowDto>[],
    ) {}
    @Post('form') form(@Body() _form: FormDto) {}
    @Get('search') search(@Query() @c.Valid(() => c.resultOf(RowDto)) _query: c.BindingResult<RowDto>) {}
  }

  it('shows the type inside a resultOf, as a body, a row and a query', async () => {
    const { paths, components } = await documentFor([Imports]);
    expect(bodyOf(paths['/one'].post)).toEqual(ref('RowDto'));
    expect(bodyOf(paths['/many'].post)).toEqual({ type: 'array', items: ref('RowDto'), maxItems: 2 });
    expect(paths['/search'].get.parameters).toEqual([
      { name: 'sku', in: 'query', required: true, schema: { type: 'string' } },
    ]);
    expect(components.schemas.FormDto.properties.rows.items).toEqual(ref('RowDto'));
  });

  it('shows a field with Absent as one that takes no value', async () => {
    const { FormDto: form } = (await documentFor([Imports])).components.schemas;
    expect(form.properties.id).toEqual({ not: {} });
    expect(form.required).toBeUndefined();
  });

  it('takes an example violation only from what fails the request', async () => {
    const app = await (await appWith([Imports])).init();
    const { paths } = await documentOf(app);
    const many = await request(app.getHttpServer()).post('/many').send([{}, {}, {}]);
    const form = await request(app.getHttpServer()).post('/form').send({ first: 1, rows: 1 });
    await app.close();
    expect([paths['/one'].post, paths['/search'].get].map(exampleOf)).toEqual([undefined, undefined]);
    expect([paths['/many'].post, paths['/form'].post].map(exampleOf)).toEqual([many.body, form.body]);
  });
});

describe('PatchOf in Swagger', () => {
  @c.AllOrNoneOf(['street', 'city'])
  class AddressDto {
    @c.Valid() street?: string;
    @c.Valid() city?: string;
  }
  @c.AllOrNoneOf(['from', 'to'])
  class StayDto {
    @c.Valid() from?: string;
    @c.Valid() to?: string;
    @c.Valid() address?: AddressDto;
  }
  class UpdateStayDto extends c.PartialType(StayDto, { deep: true }) {}
  class ReplaceStayDto extends c.PartialType(StayDto) {}

  @Injectable()
  class StoredStay {
    load = () => undefined;
  }

  @Controller()
  class Stays {
    @Patch('stored') update(@Body() @c.PatchOf(StoredStay) _changes: UpdateStayDto) {}
    @Patch('described') @ApiNotFoundResponse({ description: 'No such stay.' }) described(
      @Body() @c.PatchOf(StoredStay) _changes: UpdateStayDto,
    ) {}
    @Patch('plain') replace(@Body() _changes: ReplaceStayDto) {}
  }

  @Module({ imports: [c.ValidationModule.forRoot()], controllers: [Stays], providers: [StoredStay] })
  class AppModule {}

  async function staysDocument(options = {}) {
    const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false, ...options });
    return documentOf(app).finally(() => app.close());
  }

  it.each([{}, { preview: true }])('adds a 404 unless the route has one, with the options %j', async (options) => {
    const { paths } = await staysDocument(options);
    expect(Object.keys(paths['/stored'].patch.responses)).toEqual(['200', '400', '404']);
    expect(['/stored', '/described', '/plain'].map((path) => paths[path].patch.responses[404])).toEqual([
      { description: 'The resource to update was not found.' },
      { description: 'No such stay.' },
      undefined,
    ]);
  });

  it('puts a rule across fields only in words, as the stored row may meet it', async () => {
    const { schemas } = (await staysDocument()).components;
    const words = ['description', 'properties', 'type'];
    expect([schemas.UpdateStayDto, schemas.PartialAddressDto].map((each) => Object.keys(each).sort())).toEqual([
      words,
      words,
    ]);
    expect(Object.keys(schemas.ReplaceStayDto)).toContain('allOf');
  });
});
