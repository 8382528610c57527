import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import multipart from '@fastify/multipart';
import { afterAll, describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Headers, Post, Query, UploadedFiles, UseInterceptors, UsePipes } from '@nestjs/common';
import * as express from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify/multipart';
import { IsString } from 'class-validator';
import {
  Conventions,
  Email,
  FileSize,
  JsonAlias,
  Min,
  NotBlank,
  NotNull,
  recordOf,
  Returns,
  Size,
  tupleOf,
  unionOf,
  Upload,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints';
import { waitFor } from '../wait-for.js';
import { PLATFORMS, problemsAtStart, refusal, serve, starter } from './app.js';

@Conventions({ naming: 'snake_case', trim: true, nullAsAbsent: true })
class SnakeCase {}
class CompanyDto extends SnakeCase {
  @NotBlank() legalName!: string;
  @JsonAlias('vat_number') @Size({ max: 11 }) taxId?: string;
  @Min(1) paymentDays = 30;
}

@Conventions({ ignoreKeyCase: true })
class AnyCase {}
class AddDto extends AnyCase {
  @NotNull() @ValueOfEnum(['add'], { ignoreCase: true }) op!: 'add';
  @NotNull() @Min(1) itemCount!: number;
}
class ClearDto extends AnyCase {
  @NotNull() @ValueOfEnum(['clear'], { ignoreCase: true }) op!: 'clear';
}
class ChangesDto extends AnyCase {
  @Valid(() => [unionOf('op', { add: AddDto, clear: ClearDto })]) changes: (AddDto | ClearDto)[] = [];
  @Valid() role?: string;
  @Valid(() => [String]) tags?: string[];
}

class FilterDto {
  @Valid() q?: string;
  @Valid(() => [Number]) ids?: number[];
}
class ListQuery {
  @Valid(() => tupleOf(String, String)) sort?: [string, string];
  @Valid(() => [Number]) range?: number[];
  @Valid() filter?: FilterDto;
  @Valid(() => [String]) embed?: string[];
}

@Conventions({ trim: true, emptyAsAbsent: true })
class FormDto {}
class LineDto extends FormDto {
  @NotBlank() sku!: string;
}
class OrderDto extends FormDto {
  @Valid() gift = false;
  @Email() email?: string;
  @Valid(() => [LineDto]) lines: LineDto[] = [];
}
class GiftOrderDto extends OrderDto {
  @NotBlank() message!: string;
}
const anOrder = unionOf('gift', { true: GiftOrderDto, false: OrderDto });

class MetaDto {
  @NotBlank() title!: string;
  @Min(1) pages?: number;
}
class PaperDto extends AnyCase {
  @NotNull() meta!: MetaDto;
  @Valid(() => [Number]) marks?: number[];
  @Valid(() => recordOf(Boolean)) flags?: Record<string, boolean>;
  @JsonAlias('scan') @Valid() file?: Upload;
}

@Conventions({ naming: 'kebab-case' })
class TraceHeaders {
  @JsonAlias('X-Correlation-ID') @NotBlank() xRequestId!: string;
}

/** Like many an app's own: it copies the input, cleans its strings, and drops a key by name. */
function cleaned(value) {
  if (typeof value === 'string') return value.replaceAll(/<[^<>]*>/g, '');
  if (Array.isArray(value)) return value.map(cleaned);
  if (typeof value !== 'object' || value === null || value instanceof Upload) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, each]) => (key === 'role' ? [] : [[key, cleaned(each)]])),
  );
}
const CLEAN = { transform: cleaned };

const json = (value) => new Blob([JSON.stringify(value)], { type: 'application/json' });

async function postForm({ url }, path, ...entries) {
  const body = new FormData();
  for (const [name, value] of entries) body.append(name, value);
  const response = await fetch(`${url}/${path}`, { method: 'POST', body });
  return [response.status, await response.json()];
}

const SCAN = ['Scan', new File(['%PDF'], 'scan.pdf')];
const META = ['meta', json({ title: 'a', pages: 2 })];

function readsJsonParts(served) {
  it("binds FormData's JSON blob beside a file", async () => {
    const [status, body] = await postForm(
      served,
      'papers',
      META,
      ['Marks', json([1])],
      ['flags', json({ a: true })],
      SCAN,
    );
    expect([status, body]).toEqual([
      201,
      { meta: { title: 'a', pages: 2 }, marks: [1], flags: { a: true }, file: expect.objectContaining({ size: 4 }) },
    ]);
  });

  it('keeps a JSON file a file where one is declared', async () => {
    const [, body] = await postForm(served, 'papers', META, ['file', json({ a: 1 })]);
    expect(body.file.size).toBe(7);
  });

  it.each([
    ['a number as text', json({ title: 'a', pages: '2' }), { 'meta.pages': 'must be a number' }],
    ['JSON in a string', json('{"title":"a"}'), { meta: 'must be an object' }],
    ['a list', json([]), { meta: 'must be an object' }],
    ['null', json(null), { meta: 'must not be null' }],
    ['broken JSON', new Blob(['{'], { type: 'application/json' }), { meta: 'is not valid JSON in UTF-8' }],
    [
      'Latin-1',
      new Blob([Buffer.from('{"title":"é"}', 'latin1')], { type: 'application/json' }),
      { meta: 'is not valid JSON in UTF-8' },
    ],
    ['another type', new Blob(['{"title":"a"}'], { type: 'text/plain' }), { meta: 'must be an object' }],
    ['over 1 MiB', json({ title: 'a'.repeat(2 ** 20) }), { meta: 'must be at most 1 MiB of JSON' }],
  ])('refuses a blob of %s', async (_name, blob, response) => {
    expect(await postForm(served, 'papers', ['meta', blob])).toEqual([400, refusal(response)]);
  });

  it('reads a blob on a route whose body has no file', async () => {
    expect(await postForm(served, 'meta', META)).toEqual([201, { title: 'a', pages: 2 }]);
  });
}

describe.each(PLATFORMS)('real clients on %s', (platform) => {
  const { AnyFilesInterceptor } = { express, fastify }[platform];
  const dest = mkdtempSync(join(tmpdir(), 'json-parts-'));
  const limits = { fileSize: 2 ** 21 };
  afterAll(() => rmSync(dest, { recursive: true }));

  @Controller()
  class ClientsController {
    @Post('companies') @Returns(() => CompanyDto) company(@Body() company: CompanyDto) {
      return company;
    }
    @Post('changes') changes(@Body() body: ChangesDto) {
      return body;
    }
    @Get('changes') search(@Query() query: ChangesDto) {
      return query;
    }
    @Get('posts') list(@Query() query: ListQuery) {
      return query;
    }
    @Post('labels') labels(@Body('labels') @Valid(() => recordOf(String)) labels: object) {
      return labels;
    }
    @Get('trace') trace(@Headers() headers: TraceHeaders) {
      return headers;
    }
    @Post('orders') @UseInterceptors(AnyFilesInterceptor()) order(@Body() @Valid(() => anOrder) order: OrderDto) {
      return order;
    }
    @Post('papers') @UseInterceptors(AnyFilesInterceptor({ limits })) paper(@Body() paper: PaperDto) {
      return paper;
    }
    @Post('stored') @UseInterceptors(AnyFilesInterceptor({ dest })) stored(@Body() paper: PaperDto) {
      return paper;
    }
    @Post('meta') @UseInterceptors(AnyFilesInterceptor()) meta(@Body('meta') meta: MetaDto) {
      return meta;
    }
    @Post('beside')
    @UseInterceptors(AnyFilesInterceptor())
    beside(@Body('meta') meta: MetaDto, @UploadedFiles() @FileSize({ max: 5 }) files) {
      return { meta, files: files.map(({ originalname }) => originalname) };
    }
  }

  @Controller('piped')
  @UsePipes(CLEAN)
  class PipedController {
    @Post('changes') changes(@Body() body: ChangesDto) {
      return body;
    }
    @Get('posts') list(@Query() query: ListQuery) {
      return query;
    }
    @Post('count') count(@Body({ transform: ({ changes }) => ({ role: changes[0].op }) }) body: ChangesDto) {
      return body.role;
    }
    @Get('tags') tags(@Query('tags', CLEAN) @Valid(() => [String]) tags: string[]) {
      return tags;
    }
    @Post('orders') order(@Body() order: OrderDto) {
      return order;
    }
    @Post('papers') @UseInterceptors(AnyFilesInterceptor()) paper(@Body() paper: PaperDto) {
      return paper;
    }
  }
  const served = serve(platform, { controllers: [ClientsController, PipedController] });
  const form = (path, text) => served.http.post(path).type('form').send(text);

  it('binds a snake_case body with an old name for one field', async () => {
    await served.http
      .post('/companies')
      .send({ legal_name: ' Acme ', vat_number: 'DE1', payment_days: null })
      .expect(201, { legal_name: 'Acme', tax_id: 'DE1', payment_days: 30 });
    await served.http
      .post('/companies')
      .send({ legalName: 'Acme', vat_number: 'DE1234567890' })
      .expect(400, refusal({ legal_name: 'must not be blank', vat_number: 'size must be at most 11' }));
  });

  it("binds a .NET client's PascalCase keys and capitalised tag", async () => {
    const changes = [{ op: 'add', itemCount: 2 }, { op: 'clear' }];
    await served.http
      .post('/changes')
      .send({ Changes: [{ Op: 'Add', ItemCount: 2 }, { Op: 'Clear' }] })
      .expect(201, { changes });
    await served.http
      .get('/changes?Changes[0].Op=Add&Changes[0].ItemCount=2&Changes[1][OP]=Clear')
      .expect(200, { changes });
    await form('/changes', 'Changes[0].Op=Add&Changes[0].ItemCount=0').expect(
      400,
      refusal({ 'Changes[0].ItemCount': 'must be greater than or equal to 1' }),
    );
  });

  it("binds react-admin's list query", async () => {
    const query = { sort: ['title', 'ASC'], range: [0, 24], filter: { q: 'a', ids: [1] }, embed: ['author', 'tags'] };
    const text = Object.entries(query).map(([key, value]) => [key, JSON.stringify(value)]);
    await served.http.get(`/posts?${new URLSearchParams(text)}`).expect(200, query);
  });

  it.each([
    ['gift=on&message=+Hi+', { gift: true, message: 'Hi' }],
    ['gift=0&gift=1&message=Hi', { gift: true, message: 'Hi' }],
    ['message=', { gift: false }],
  ])('binds an HTML form with a blank input, a deleted row and %s', async (checkbox, section) => {
    await form('/orders', `email=+&lines[1].sku=a&lines[2].sku=b&${checkbox}`).expect(201, {
      lines: [{ sku: 'a' }, { sku: 'b' }],
      ...section,
    });
  });

  it.each(['lines[1].sku=a&lines[2].sku=', 'lines[1][sku]=a&lines[2][sku]='])(
    'names the row sent in %s',
    async (text) => {
      const refused = refusal({ 'lines[2].sku': 'must not be blank' });
      await form('/orders', text).expect(400, refused);
      await form('/piped/orders', text).expect(400, refused);
      expect(await postForm(served, 'orders', ...new URLSearchParams(text))).toEqual([400, refused]);
    },
  );

  it('keeps what follows a bracket and a dot, in a blank row and in the key of a record', async () => {
    await form('/orders', 'lines[0].sku=').expect(400, refusal({ 'lines[0].sku': 'must not be blank' }));
    await form('/labels', 'labels[a].b=1').expect(201, { 'a.b': '1' });
  });

  it('takes an alias of a header', async () => {
    await served.http.get('/trace').set('x-correlation-id', 'a').expect(200, { xRequestId: 'a' });
    await served.http
      .get('/trace')
      .set({ 'X-Request-Id': 'a', 'x-correlation-id': 'b' })
      .expect(400, refusal({ 'X-Correlation-ID': 'must not be sent under two names' }));
  });

  readsJsonParts(served);

  it('reads a blob that the parser put on disk, and removes it', async () => {
    expect(await postForm(served, 'stored', META)).toEqual([201, { meta: { title: 'a', pages: 2 } }]);
    await waitFor(() => expect(readdirSync(dest)).toEqual([]));
  });

  it('leaves a blob out of @UploadedFiles()', async () => {
    expect(await postForm(served, 'beside', META, SCAN)).toEqual([
      201,
      { meta: { title: 'a', pages: 2 }, files: ['scan.pdf'] },
    ]);
  });

  describe("the app's pipes", () => {
    it('see each field under its main name', async () => {
      await served.http
        .post('/piped/changes')
        .send({ ROLE: 'admin', Tags: ['<b>a'] })
        .expect(201, { changes: [], tags: ['a'] });
      await form('/piped/changes', 'Role=admin').expect(201, { changes: [] });
      await form('/piped/count', 'changes[0][op]=clear').expect(201, 'clear');
    });

    it('do not hide a second spelling, or the key that was sent', async () => {
      await served.http
        .post('/piped/changes')
        .send({ role: 'a', ROLE: 'admin', Changes: [{ OP: 'Add', ItemCount: 0 }] })
        .expect(
          400,
          refusal({
            'Changes[0].ItemCount': 'must be greater than or equal to 1',
            ROLE: 'must not be sent under two names',
          }),
        );
    });

    it('see what the escapes of JSON text stand for', async () => {
      const escaped = String.raw`"\u003cb\u003ea\\u003c\""`;
      const text = String.raw`a\u003c"`;
      const query = new URLSearchParams({ embed: `[${escaped}]`, filter: `{"q":${escaped}}`, tags: `[${escaped}]` });
      await served.http.get(`/piped/posts?${query}`).expect(200, { filter: { q: text }, embed: [text] });
      await served.http.get(`/piped/tags?${query}`).expect(200, [text]);
    });

    it('see the value of a blob, which the JSON rules still read', async () => {
      const post = (meta) => postForm(served, 'piped/papers', ['meta', json(meta)]);
      expect(await post({ title: '<b>a' })).toEqual([201, { meta: { title: 'a' } }]);
      expect(await post({ title: 'a', pages: '2' })).toEqual([400, refusal({ 'meta.pages': 'must be a number' })]);
    });
  });
});

describe.each([true, 'keyValues'])('@fastify/multipart with attachFieldsToBody: %s', (attachFieldsToBody) => {
  @Controller()
  class PapersController {
    @Post('papers') paper(@Body() paper: PaperDto) {
      return paper;
    }
    @Post('meta') meta(@Body('meta') meta: MetaDto) {
      return meta;
    }
  }
  readsJsonParts(
    serve('fastify', {
      controllers: [PapersController],
      prepare: (app) => app.register(multipart, { attachFieldsToBody, limits: { fileSize: 2 ** 21 } }),
    }),
  );
});

describe('at start-up', () => {
  const start = starter('express');

  it('a class-validator DTO that inherits @Conventions still goes to the fallback', async () => {
    class LegacyDto extends SnakeCase {
      @IsString() legalName!: string;
    }
    @Controller()
    class LegacyController {
      @Post() create(@Body() body: LegacyDto) {
        return body;
      }
    }
    const fallback = { transform: () => ({ by: 'fallback' }) };
    const { http } = await start({ options: { fallback }, controllers: [LegacyController] });
    await http.post('/').send({}).expect(201, { by: 'fallback' });
  });

  it('an alias on a parameter is refused', async () => {
    @Controller()
    class SearchController {
      @Get() search(@Query('q') @JsonAlias('query') q: string) {
        return q;
      }
    }
    expect(await problemsAtStart({ controllers: [SearchController] })).toEqual([
      expect.stringContaining('@JsonAlias goes on a field of a DTO'),
    ]);
  });
});
