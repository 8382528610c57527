import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from '@jest/globals';
import multipart from '@fastify/multipart';
import {
  BadRequestException,
  Body,
  Controller,
  Get,
  Post,
  Query,
  UploadedFile,
  UploadedFiles,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import * as express from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify/multipart';
import {
  Assert,
  constrained,
  Convert,
  Each,
  eitherOf,
  FileSize,
  FileType,
  JsonProperty,
  Max,
  NotBlank,
  NotEmpty,
  NotNull,
  recordOf,
  Size,
  unionOf,
  UnknownProperties,
  Upload,
  Valid,
} from 'nestjs-constraints';
import { retry } from 'rxjs';
import { formOf, PDF, PNG } from '../files.js';
import { waitFor } from '../wait-for.js';
import { PLATFORMS, problemsAtStart, refusal, serve } from './app.js';

class AlbumDto {
  @NotBlank() title!: string;
  @NotNull() @FileSize({ max: 1000 }) @FileType(['image/png']) cover!: Upload;
  @Size({ max: 2 }) @Each(FileType(['application/pdf'])) papers: Upload[] = [];
}
class SlideDto {
  @NotBlank() caption!: string;
  @NotNull() photo!: Upload;
}
class TalkDto {
  @Valid(() => [SlideDto]) slides?: SlideDto[];
  @Valid() intro?: SlideDto;
  @Valid(() => recordOf(Upload)) byLanguage?: Record<string, Upload>;
  @JsonProperty('the-logo') @Valid(() => eitherOf(Upload, String)) logo?: Upload | string;
  @Valid(() => [eitherOf(Upload, String)]) items?: (Upload | string)[];
  @Valid(() => recordOf(Number)) quantity?: Record<string, number>;
  @Valid() pièce?: Upload;
  @Valid() légende?: string;
}

const TITLE = ['title', 'Trip'];
const COVER = ['cover', PNG, 'a.png', 'image/png'];
const LARGE = Buffer.concat([PDF, Buffer.alloc(1000)]);
const refused = (response) => [400, refusal(response)];
const named = (name) => expect.objectContaining({ name });

function poster(served) {
  return async (path, ...parts) => {
    const response = await fetch(`${served.url}/${path}`, { method: 'POST', body: formOf(...parts) });
    return [response.status, await response.json()];
  };
}

/** What holds for every parser that keeps a file's name. */
function bindsFiles(served) {
  const post = poster(served);

  it('binds files beside the fields', async () => {
    expect(await post('albums', TITLE, COVER, ['papers', PDF, 'one.pdf'])).toEqual([
      201,
      { title: 'Trip', cover: { name: 'a.png', declaredType: 'image/png', size: 16 }, papers: [named('one.pdf')] },
    ]);
  });
  it.each([
    ['papers', 'papers'],
    ['papers[]', 'papers[]'],
    ['papers[0]', 'papers[7]'],
  ])('fills a list from %s and %s', async (first, second) => {
    const [, { papers }] = await post('albums', TITLE, COVER, [first, PDF, '1'], [second, PDF, '2']);
    expect(papers).toEqual([named('1'), named('2')]);
  });
  it('reports files, fields and the query together', async () => {
    expect(
      await post('albums?page=9', ['cover', LARGE, 'a.png', 'image/png'], ['papers', PDF], ['papers', PNG]),
    ).toEqual(
      refused({
        title: 'must not be blank',
        cover: 'must not be larger than 1 kB; must be a file of type image/png',
        'papers[1]': 'must be a file of type application/pdf',
        page: 'must be less than or equal to 5',
      }),
    );
  });
  it.each([
    ['no file', [], { cover: 'must not be null' }],
    ['an untouched input', [['cover', Buffer.alloc(0), '']], { cover: 'must not be null' }],
    ['text', [['cover', 'a.png']], { cover: 'must be a file' }],
    ['JSON text', [['cover', '{"name":"a","size":1,"path":"x"}']], { cover: 'must be a file' }],
    [
      'fields that spell a file',
      [
        ['cover[path]', 'x'],
        ['cover[size]', '1'],
      ],
      { cover: 'must be a file' },
    ],
    ['such fields beside a file', [['cover[path]', 'x'], COVER], { cover: 'must be a single value, not several' }],
    ['two files for one', [COVER, COVER], { cover: 'must be a single value, not several' }],
    ['text in a list of files', [COVER, ['papers', 'x'], ['papers', PDF]], { 'papers[0]': 'must be a file' }],
    ['a file for text', [COVER, ['title', PNG]], { title: 'must be a single value, not several' }],
  ])('refuses %s', async (_name, parts, response) => {
    expect(await post('albums', TITLE, ...parts)).toEqual(refused(response));
  });
  it('takes empty text and an untouched input for no file', async () => {
    const [status, { papers }] = await post('albums', TITLE, ['cover', ''], COVER, ['papers', Buffer.alloc(0), '']);
    expect([status, papers]).toEqual([201, []]);
  });
  it('refuses a JSON body that spells a file', async () => {
    const cover = { fieldname: 'cover', originalname: 'a', mimetype: 'image/png', size: 1, path: 'x', fields: {} };
    await served.http
      .post('/albums')
      .send({ title: 'a', cover })
      .expect(...refused({ cover: 'must be a file' }));
  });
  it("keeps a client's file name as text", async () => {
    const [, { cover }] = await post('albums', TITLE, ['cover', PNG, '{max} $& <b>.png']);
    expect(cover.name).toBe('{max} $& <b>.png');
  });
  it.each([
    [
      'slides[0][caption]',
      'slides[0][photo]',
      'slides[1][caption]',
      'slides[1][photo]',
      'intro[caption]',
      'intro[photo]',
    ],
    ['slides[0].caption', 'slides[0].photo', 'slides[1].caption', 'slides[1].photo', 'intro.caption', 'intro.photo'],
  ])('puts a file into a nested DTO, as in %s', async (...names) => {
    const parts = names.map((name, index) => (index % 2 ? [name, PNG, `file ${index}`] : [name, `text ${index}`]));
    const slide = (index) => ({ caption: `text ${index}`, photo: named(`file ${index + 1}`) });
    expect(await post('talks', ...parts)).toEqual([201, { slides: [slide(0), slide(2)], intro: slide(4) }]);
  });
  it('keeps a file with its element where names with dots skip an index', async () => {
    const parts = [
      ['slides[7].caption', 'b'],
      ['slides[2].photo', PNG, 'a'],
      ['slides[2].caption', 'a'],
      ['slides[7].photo', PNG, 'b'],
    ];
    const slides = ['a', 'b'].map((name) => ({ caption: name, photo: named(name) }));
    expect(await post('talks', ...parts)).toEqual([201, { slides }]);
  });
  it("has a file's name in the letters that were sent", async () => {
    const [, { cover }] = await post('albums', TITLE, ['cover', PNG, 'é 写真.png']);
    expect(cover.name).toBe('é 写真.png');
  });
  it('keeps a file with its element where names in brackets skip an index', async () => {
    const large = Buffer.concat([PNG, Buffer.alloc(200_000)]);
    const parts = [
      ['slides[1][caption]', 'a'],
      ['slides[1][photo]', large, 'a'],
      ['slides[10][caption]', 'c'],
      ['slides[10][photo]', PNG, 'c'],
      ['slides[3][caption]', 'b'],
      ['slides[3][photo]', PNG, 'b'],
    ];
    const slides = ['a', 'b', 'c'].map((name) => ({ caption: name, photo: named(name) }));
    expect(await post('talks', ...parts)).toEqual([201, { slides }]);
  });
  it('answers odd names of files with a 400 at worst', async () => {
    const names = [
      'slides',
      'slides[',
      'slides[]',
      'slides[99999999999][photo]',
      '[',
      '.',
      'constructor[prototype]',
      'byLanguage[__proto__]',
      `intro${'[a]'.repeat(20)}`,
      `slides${'.0'.repeat(2000)}`,
    ];
    for (const name of names)
      expect([201, 400]).toContain((await post('talks', ['slides[0][caption]', 'a'], [name, PNG]))[0]);
  });
  it('fills a record, and a choice under its name on the wire', async () => {
    expect(await post('talks', ['byLanguage[de]', PDF, 'de.pdf'], ['the-logo', PNG, 'logo'])).toEqual([
      201,
      { byLanguage: { de: named('de.pdf') }, logo: named('logo') },
    ]);
    expect(await post('talks', ['the-logo', 'link'])).toEqual([201, { logo: 'link' }]);
  });
  it.each([
    ['items[0]', 'items[1]', 'items[2]'],
    ['items[2]', 'items[10]', 'items[11]'],
    ['items[]', 'items[]', 'items[]'],
    ['items', 'items', 'items'],
  ])('keeps the order of files and text in %s, %s and %s', async (first, second, third) => {
    expect(await post('talks', [first, PNG, 'a'], [second, 'b'], [third, PNG, 'c'])).toEqual([
      201,
      { items: [named('a'), 'b', named('c')] },
    ]);
  });
  it('binds a record with numbers for keys', async () => {
    expect(await post('talks', ['quantity[42]', '3'], ['quantity[007]', '1'])).toEqual([
      201,
      { quantity: { 42: 3, '007': 1 } },
    ]);
  });
  it('binds files and text whose field names are not ASCII', async () => {
    expect(await post('talks', ['pièce', PNG, 'a'], ['légende', 'b'], ['byLanguage[日本語]', PDF, 'c'])).toEqual([
      201,
      { pièce: named('a'), légende: 'b', byLanguage: { 日本語: named('c') } },
    ]);
  });
  it('takes no file for a DTO', async () => {
    expect(await post('talks', ['intro', PNG])).toEqual(refused({ intro: 'must be an object' }));
  });
  it('binds one named field', async () => {
    expect(await post('named', TITLE, COVER)).toEqual([201, { title: 'Trip', cover: named('a.png') }]);
    expect(await post('named', ['cover', 'x'])).toEqual(refused({ cover: 'must be a file' }));
  });
}

function formRoutes(...interceptors) {
  @Controller()
  @UseInterceptors(...interceptors)
  class FormController {
    @Post('albums') album(@Body() album: AlbumDto, @Query('page') @Max(5) _page?: number) {
      return album;
    }
    @Post('talks') talk(@Body() talk: TalkDto) {
      return talk;
    }
    @Post('named') named(@Body('title') title: string, @Body('cover') cover: Upload) {
      return { title, cover };
    }
  }
  return FormController;
}

describe.each(PLATFORMS)('files on %s', (platform) => {
  const { AnyFilesInterceptor, FileFieldsInterceptor, FileInterceptor, FilesInterceptor } = { express, fastify }[
    platform
  ];
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  const stored = () => readdirSync(dest).toSorted();
  const comesTo = (names) => waitFor(() => expect(stored()).toEqual(names));
  afterAll(() => rmSync(dest, { recursive: true }));

  describe.each([
    ['in memory', {}],
    ['on disk', { dest: join(dest, '..', `${basename(dest)}-all`) }],
  ])('%s', (_name, options) => {
    bindsFiles(serve(platform, { controllers: [formRoutes(AnyFilesInterceptor(options))] }));
    afterAll(() => options.dest && rmSync(options.dest, { recursive: true }));
  });

  describe('that the parser stored', () => {
    @UnknownProperties('reject')
    class StrictDto extends AlbumDto {}
    @UnknownProperties('keep')
    class OpenDto extends AlbumDto {}
    class PathDto {
      @Convert((file) => basename(file.path), { from: () => constrained(Upload, FileType(['image/png'])) })
      cover?: string;
    }
    class LinkDto {
      @Valid() link?: string;
    }
    let tries = 0;
    const failsAtFirst = () => {
      if (tries++ === 0) throw new Error('Not yet');
      return true;
    };
    const refuse = () => {
      throw new BadRequestException();
    };
    const answer = (file) => ({ kept: basename(file.path) });

    @Controller()
    @UseInterceptors(AnyFilesInterceptor({ dest }))
    class StoringController {
      @Post('strip') strip(@Body() album: AlbumDto) {
        return answer(album.cover);
      }
      @Post('reject') reject(@Body() _album: StrictDto) {}
      @Post('keep') keep(@Body() album: OpenDto) {
        return { extra: album.extra };
      }
      @Post('beside') beside(@Body() _album: StrictDto, @UploadedFiles() files) {
        return { count: files.length };
      }
      @Post('converted') converted(@Body() { cover }: PathDto) {
        return { kept: cover };
      }
      @Post('union') union(@Body() @Valid(() => unionOf('kind', { album: AlbumDto, link: LinkDto })) _body) {
        return {};
      }
      @Post('piped') piped(@Body({ transform: refuse }) _album: AlbumDto) {}
      @Post('failing') failing(@Body() _album: AlbumDto) {
        refuse();
      }
      @Post('copied') @UsePipes(new ValidationPipe({ transform: true })) copied(@Body() album: AlbumDto) {
        return { ...answer(album.cover), field: album.cover.raw.fieldname };
      }
    }
    const served = serve(platform, { controllers: [StoringController] });
    const post = poster(served);
    afterEach(() => stored().forEach((name) => rmSync(join(dest, name), { force: true })));

    it('are removed after a refusal, and no others', async () => {
      const other = join(dest, 'other');
      writeFileSync(other, 'a');
      const forged = Object.entries({ path: other, destination: dest, filename: 'other' }).map(([key, text]) => [
        `cover[${key}]`,
        text,
      ]);
      const [status] = await post('strip', ...forged, ['papers', PDF, other], ['extra', PDF, '../other']);
      expect(status).toBe(400);
      await comesTo(['other']);
    });
    it("are removed after a pipe's refusal", async () => {
      expect((await post('piped', TITLE, COVER))[0]).toBe(400);
      await comesTo([]);
    });
    it('are removed if they were stripped', async () => {
      const [status, { kept }] = await post('strip', TITLE, COVER, ['extra', PDF], ['__proto__[a]', PDF]);
      expect(status).toBe(201);
      await comesTo([kept]);
    });
    it('are removed if only another variant declares them', async () => {
      expect(await post('union', ['kind', 'link'], COVER)).toEqual([201, {}]);
      await comesTo([]);
    });
    it('stay if a conversion has made a name of them', async () => {
      const [status, { kept }] = await post('converted', COVER, ['extra[cover]', PDF]);
      expect(status).toBe(201);
      await comesTo([kept]);
    });
    it("are the handler's once it has been called", async () => {
      expect((await post('failing', TITLE, COVER, ['extra', PDF]))[0]).toBe(400);
      await comesTo([expect.any(String)]);
    });
    it("follow 'reject' and 'keep' if they are undeclared", async () => {
      expect(await post('keep', TITLE, COVER, ['extra', PDF, 'b'])).toEqual([201, { extra: named('b') }]);
      const kept = stored();
      expect(await post('reject', TITLE, COVER, ['extra', PDF])).toEqual(refused({ extra: 'is not allowed' }));
      await comesTo(kept);
      expect(kept).toHaveLength(2);
    });
    it('belong to a file parameter if there is one', async () => {
      expect(await post('beside', TITLE, COVER, ['extra', PDF])).toEqual([201, { count: 2 }]);
      await post('strip', COVER);
      await comesTo([expect.any(String), expect.any(String)]);
    });
    it("come whole through Nest's own pipe", async () => {
      const [status, { kept, field }] = await post('copied', TITLE, COVER);
      expect([status, field, stored()]).toEqual([201, 'cover', [kept]]);
    });

    describe('for a call that an interceptor tries again', () => {
      @Controller()
      class RetryingController {
        @Post()
        @UseInterceptors(AnyFilesInterceptor({ dest }), { intercept: (_context, next) => next.handle().pipe(retry(1)) })
        add(@Body('cover') @Assert(failsAtFirst) cover: Upload) {
          return answer(cover);
        }
      }
      const again = poster(serve(platform, { controllers: [RetryingController] }));
      it('stay', async () => {
        const [status, { kept }] = await again('', COVER, ['extra', PDF]);
        expect(status).toBe(201);
        await comesTo([kept]);
      });
    });
  });

  describe('as parameters', () => {
    const remote = {
      _handleFile: (_request, { stream }, done) => stream.resume().on('end', () => done(null, { size: 5, key: 'k' })),
      _removeFile: (_request, _file, done) => done(null),
    };
    const renaming = { transform: (file) => ({ ...file, originalname: 'renamed' }) };
    @Controller()
    class ParameterController {
      @Post('one')
      @UseInterceptors(FileInterceptor('photo', { dest }))
      one(@UploadedFile(renaming) @NotNull() @FileType(['image/png']) file: Express.Multer.File) {
        return { name: file.originalname, isUpload: file instanceof Upload };
      }
      @Post('named')
      @UseInterceptors(FileInterceptor('photo'))
      named(@UploadedFile() @JsonProperty('portrait') @NotNull() @FileSize({ max: 20 }) file: Upload) {
        return { file, isUpload: file instanceof Upload };
      }
      @Post('several')
      @UseInterceptors(FilesInterceptor('papers'))
      several(
        @UploadedFiles()
        @NotEmpty()
        @Size({ max: 2 })
        @Each(FileType(['application/pdf']))
        files: Express.Multer.File[],
      ) {
        return files.map(({ originalname }) => originalname);
      }
      @Post('fields')
      @UseInterceptors(FileFieldsInterceptor([{ name: 'front' }, { name: 'back' }]))
      fields(@UploadedFiles() @FileType(['image/png']) files: object) {
        return Object.keys(files);
      }
      @Post('any')
      @UseInterceptors(FileInterceptor('photo'))
      any(
        @UploadedFile() @Valid(() => Object) @Assert((file) => file.mimetype === 'image/png', { message: 'no' }) _file,
      ) {
        return {};
      }
      @Post('remote')
      @UseInterceptors(FileInterceptor('photo', { storage: remote }))
      remote(@UploadedFile() @FileSize({ max: 5 }) @FileType(['image/png'], { by: 'declared' }) file) {
        return { key: file.key };
      }
      @Post('unjudged')
      @UseInterceptors(FileInterceptor('photo', { storage: remote }))
      unjudged(@UploadedFile() @FileType(['image/png']) _file) {}
      @Post('unparsed') unparsed(@UploadedFile() @NotNull() _file, @Query('page') @Max(5) _page: number) {}
    }
    const served = serve(platform, { controllers: [ParameterController] });
    const post = poster(served);

    it("stay the parser's own, as the pipes left them", async () => {
      expect(await post('one', ['photo', PNG])).toEqual([201, { name: 'renamed', isUpload: false }]);
      expect(await post('several', ['papers', PDF, 'a'], ['papers', PDF, 'b'])).toEqual([201, ['a', 'b']]);
      expect(await post('fields', ['front', PNG], ['back', PNG])).toEqual([201, ['front', 'back']]);
    });
    it('are Uploads where that is their declared type', async () => {
      expect(await post('named', ['photo', PNG, 'b'])).toEqual([201, { file: named('b'), isUpload: true }]);
    });
    it("are keyed by JsonProperty, else by the field's name, else by file", async () => {
      expect(await post('named', ['photo', LARGE])).toEqual(refused({ portrait: 'must not be larger than 20 bytes' }));
      expect(await post('named', ['photo[path]', 'x'])).toEqual(refused({ portrait: 'must not be null' }));
      expect(await post('one', ['photo', PDF])).toEqual(refused({ photo: 'must be a file of type image/png' }));
      expect(await post('several', TITLE)).toEqual(refused({ file: 'must not be empty' }));
      expect(await post('several', ['papers', PDF], ['papers', PDF], ['papers', PDF])).toEqual(
        refused({ papers: 'size must be at most 2' }),
      );
    });
    it('are counted within their field', async () => {
      expect(await post('fields', ['front', PNG], ['back', PDF], ['front', PDF])).toEqual(
        refused({ 'front[1]': 'must be a file of type image/png', 'back[0]': 'must be a file of type image/png' }),
      );
    });
    it("show a rule the parser's object where any value is declared", async () => {
      expect(await post('any', ['photo', PNG, 'a', 'image/png'])).toEqual([201, {}]);
      expect(await post('any', ['photo', PNG, 'a', 'image/gif'])).toEqual(refused({ photo: 'no' }));
    });
    it('are judged by size and declared type in any storage, and never pass unread', async () => {
      expect(await post('remote', ['photo', PNG, 'a', 'image/png'])).toEqual([201, { key: 'k' }]);
      expect((await post('unjudged', ['photo', PNG]))[0]).toBe(500);
      expect(served.errors.map(String).join()).toContain('neither in memory nor on disk');
    });
    it('say that no parser read the form, and log the fix once', async () => {
      const response = {
        body: 'was not read, as this route has no parser for multipart forms',
        page: 'must be less than or equal to 5',
      };
      for (const _time of [1, 2]) expect(await post('unparsed?page=6', ['photo', PNG])).toEqual(refused(response));
      expect(served.warnings.filter((text) => text.includes('AnyFilesInterceptor'))).toHaveLength(1);
    });
    it('are absent from a request that is no form', async () => {
      await served.http
        .post('/unparsed')
        .send({ file: {} })
        .expect(...refused({ file: 'must not be null' }));
    });
  });
});

describe('files from @fastify/multipart', () => {
  const UNKEPT = refused({ body: "has a file that the server's multipart parser did not keep for this route" });
  const CUT_OFF = refused({ body: "has a field that is longer than the server's multipart parser takes" });
  const copying = {
    async intercept(context, next) {
      const request = context.switchToHttp().getRequest();
      request.body = {};
      for await (const { fieldname, value } of request.parts()) request.body[fieldname] = value;
      return next.handle();
    },
  };
  class PartDto {
    @NotBlank() value!: string;
  }
  class NoteDto {
    @Max(5) stars?: number;
    @Valid(() => [String]) tags?: string[];
    @Valid() part?: PartDto;
  }
  @Controller()
  class OtherController {
    @Post('notes') note(@Body() note: NoteDto) {
      return note;
    }
    @Post('copied') @UseInterceptors(copying) copied(@Body() _note: NoteDto) {
      return {};
    }
    @Post('parameter') parameter(@UploadedFile() @FileSize({ max: 99 }) _file) {}
    @Post('stream') @UseInterceptors(fastify.FileStreamInterceptor('cover')) stream(@Body() _album: AlbumDto) {}
  }
  const serveWith = (options) =>
    serve('fastify', {
      controllers: [formRoutes(), OtherController],
      prepare: (app) => app.register(multipart, options),
    });

  describe('with attachFieldsToBody: true', () => {
    const served = serveWith({ attachFieldsToBody: true });
    bindsFiles(served);

    it('give their text to a route without files, but for a field that takes the part', async () => {
      expect(await poster(served)('notes', ['stars', '4'], ['tags', 'a'], ['tags', 'b'], ['part', 'c'])).toEqual([
        201,
        { stars: 4, tags: ['a', 'b'], part: { value: 'c' } },
      ]);
    });
    it('are out of reach of a file parameter', async () =>
      expect(await poster(served)('parameter', COVER)).toEqual(UNKEPT));
    it('are not forged by a part of JSON', async () => {
      const part = { type: 'file', fieldname: 'cover', filename: 'a', file: {}, _buf: [...PNG], fields: { cover: {} } };
      await served.http
        .post('/albums')
        .field('title', 'a')
        .field('cover', JSON.stringify(part), { contentType: 'application/json' })
        .expect(...refused({ cover: 'must be a file' }));
    });
  });

  describe("with attachFieldsToBody: 'keyValues'", () => {
    const post = poster(serveWith({ attachFieldsToBody: 'keyValues' }));

    it('have their bytes, and no name or type', async () => {
      const file = (size) => ({ name: '', declaredType: 'application/octet-stream', size });
      expect(await post('albums', TITLE, COVER, ['papers', PDF])).toEqual([
        201,
        { title: 'Trip', cover: file(16), papers: [file(9)] },
      ]);
      expect(await post('albums', TITLE, ['cover', PDF])).toEqual(
        refused({ cover: 'must be a file of type image/png' }),
      );
      expect(await post('albums', TITLE, ['cover', Buffer.alloc(0), ''])).toEqual(
        refused({ cover: 'must not be null' }),
      );
    });
  });

  describe.each([true, 'keyValues'])('with attachFieldsToBody: %s, text', (attachFieldsToBody) => {
    const post = poster(serveWith({ attachFieldsToBody }));
    const postLimited = poster(serveWith({ attachFieldsToBody, limits: { fieldSize: 4 } }));

    it('is refused if the parser cut it off, on a route with files or without', async () => {
      const text = 'a'.repeat(2 ** 20 + 1);
      expect(await post('albums', ['title', text], COVER)).toEqual(CUT_OFF);
      expect(await post('notes', ['tags', 'a'], ['tags', text])).toEqual(CUT_OFF);
    });
    it('is refused if a limit of the app cut it off', async () => {
      expect(await postLimited('notes', ['tags', 'abcde'])).toEqual(CUT_OFF);
    });
    it('passes if it just fits', async () => {
      const [status, { tags }] = await post('notes', ['tags', 'a'.repeat(2 ** 20)]);
      expect([status, tags[0].length]).toEqual([201, 1_048_576]);
    });
  });

  describe.each([
    ['onFile has taken the bytes', { onFile: (part) => void part.file.resume() }],
    ['a limit has cut them off', { throwFileSizeLimit: false, limits: { fileSize: 10 } }],
  ])('when %s', (_name, options) => {
    describe.each([true, 'keyValues'])('with attachFieldsToBody: %s', (attachFieldsToBody) => {
      const post = poster(serveWith({ attachFieldsToBody, ...options }));
      it('are refused with the cause', async () => expect(await post('albums', TITLE, COVER)).toEqual(UNKEPT));
    });
  });

  describe('without attachFieldsToBody', () => {
    const post = poster(serveWith({}));
    it('are not read', async () => {
      expect(await post('albums', TITLE, COVER)).toEqual(
        refused({ body: 'was not read, as this route has no parser for multipart forms' }),
      );
    });
    it("have their cut-off text refused where the app's interceptor reads it", async () => {
      expect(await post('copied', ['tags', 'a'.repeat(2 ** 20)])).toEqual([201, {}]);
      expect(await post('copied', ['tags', '語'.repeat(400_000)])).toEqual(CUT_OFF);
    });
    it('cannot be checked as a stream', async () => expect(await post('stream', TITLE, COVER)).toEqual(UNKEPT));
  });
});

it('stops the app for an Upload that no file can reach', async () => {
  @Controller()
  class WrongController {
    @Get() query(@Query() _album: AlbumDto) {}
    @MessagePattern('a') message(@Payload() _talk: TalkDto) {}
    @Post('whole') whole(@Body() _file: Upload) {}
    @Post('files') files(@UploadedFiles() _album: AlbumDto) {}
  }
  expect(await problemsAtStart({ controllers: [WrongController] })).toEqual([
    expect.stringMatching(/query\(parameter 1\).* only in the body of an HTTP request/),
    expect.stringMatching(/message\(parameter 1\).* only in the body of an HTTP request/),
    expect.stringMatching(/whole\(parameter 1\).* a whole body is never a file/),
    expect.stringMatching(/files\(parameter 1\).* use @Body\(\)/),
  ]);
});
