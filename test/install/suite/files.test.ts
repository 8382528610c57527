// Real multipart requests, through each parser that a version of Nest can have.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import multipart from '@fastify/multipart';
import { Body, Controller, Post, UploadedFile, UploadedFiles, UseInterceptors } from '@nestjs/common';
import * as express from '@nestjs/platform-express';
import { Each, FileSize, FileType, NotBlank, NotNull, Upload, Valid, ValidationModule } from 'nestjs-constraints';
import { after, before, describe, it, NEST_VERSION, PLATFORMS, refused, same, serve } from './harness.js';

class SlideDto {
  @NotBlank() caption!: string;
  @NotNull() photo!: Upload;
}
class AlbumDto {
  @NotBlank() title!: string;
  @NotNull() @FileSize({ max: 1000 }) @FileType(['image/png']) cover!: Upload;
  @Each(FileType(['application/pdf'])) @Valid(() => [Upload]) papers: Upload[] = [];
  @Valid(() => [SlideDto]) slides?: SlideDto[];
}

const PNG = Buffer.from('89504e470d0a1a0a', 'hex');
const PDF = Buffer.from('%PDF-1.7');
const [TITLE, COVER] = [
  ['title', 'Trip'],
  ['cover', PNG],
];
const NO_PNG = 'must be a file of type image/png';

function formOf(...parts) {
  const form = new FormData();
  for (const [name, content, fileName = 'a.png'] of parts) {
    if (typeof content === 'string') form.append(name, content);
    else form.append(name, new Blob([content], { type: 'image/png' }), fileName);
  }
  return form;
}

function appWith(...interceptors) {
  @Controller()
  @UseInterceptors(...interceptors)
  class Albums {
    @Post() add(@Body() album: AlbumDto) {
      return album;
    }
    @Post('stored') stored(@Body() { cover }: AlbumDto) {
      return [basename(cover.path as string)];
    }
    @Post('several') several(@UploadedFiles() @FileType(['image/png']) files) {
      return files.map((file) => file.originalname);
    }
    @Post('one') one(@UploadedFile() @NotNull() @FileType(['image/png']) file) {
      return [file.originalname];
    }
  }
  return { imports: [ValidationModule.forRoot()], controllers: [Albums] };
}

function bindsFiles({ send }, file = { name: 'a.png', declaredType: 'image/png', size: 8 }) {
  it('binds files beside the fields, at any depth', async () => {
    const form = formOf(TITLE, COVER, ['papers', PDF], ['slides[0][caption]', 'a'], ['slides[0][photo]', PNG]);
    same(await send('POST /', form), [
      201,
      { title: 'Trip', cover: file, papers: [file], slides: [{ caption: 'a', photo: file }] },
    ]);
  });
  it('reports files and fields together', async () => {
    same(
      await send('POST /', formOf(['cover', Buffer.alloc(1001)], ['papers', PDF], ['papers', PNG])),
      refused({
        title: 'must not be blank',
        cover: `must not be larger than 1 kB; ${NO_PNG}`,
        'papers[1]': 'must be a file of type application/pdf',
      }),
    );
  });
  it('takes no text, no JSON and no second file for a file', async () => {
    same(await send('POST /', formOf(TITLE, ['cover[path]', 'x'])), refused({ cover: 'must be a file' }));
    same(await send('POST /', { title: 'a', cover: { path: 'x' } }), refused({ cover: 'must be a file' }));
    same(await send('POST /', formOf(TITLE, COVER, COVER)), refused({ cover: 'must be a single value, not several' }));
  });
  it('takes the part of an untouched input for no file', async () => {
    const part = 'Content-Disposition: form-data; name="cover"; filename=""\r\nContent-Type: application/octet-stream';
    same(
      await send('POST /', `--b\r\n${part}\r\n\r\n\r\n--b--\r\n`, {
        'content-type': 'multipart/form-data; boundary=b',
      }),
      refused({ title: 'must not be blank', cover: 'must not be null' }),
    );
  });
}

for (const platform of NEST_VERSION >= 12 ? PLATFORMS : ['express']) {
  describe(`the interceptors of ${platform}`, () => {
    const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
    const [inMemory, onDisk, alone, single] = [{}, {}, {}, {}].map(() => ({ imports: [], controllers: [] }));
    before(async () => {
      // Only Nest 12 has this module, so the compiler must not look for it.
      const fastifyModule = '@nestjs/platform-fastify/multipart';
      const { AnyFilesInterceptor, FileInterceptor } = platform === 'express' ? express : await import(fastifyModule);
      Object.assign(inMemory, appWith(AnyFilesInterceptor()));
      Object.assign(onDisk, appWith(AnyFilesInterceptor({ dest })));
      Object.assign(alone, appWith(AnyFilesInterceptor({ dest: join(dest, 'alone') })));
      Object.assign(single, appWith(FileInterceptor('photo', { dest })));
    });
    after(() => rmSync(dest, { recursive: true }));

    describe('in memory', () => bindsFiles(serve(platform, inMemory)));
    describe('on disk', () => bindsFiles(serve(platform, onDisk)));

    describe('after the reply', () => {
      const { send } = serve(platform, alone);
      it('have stored only what a handler got', async () => {
        same((await send('POST /', formOf(COVER, ['papers', PDF])))[0], 400);
        same(await send('POST /several', formOf(COVER, ['back', PDF])), refused({ 'back[0]': NO_PNG }));
        const [, kept] = await send('POST /stored', formOf(TITLE, COVER, ['undeclared', PDF]));
        const stored = () => readdirSync(join(dest, 'alone'));
        for (let tries = 0; tries < 1000 && stored().length > 1; tries++) await setTimeout(10);
        same(stored(), kept);
      });
    });

    describe('for a file parameter', () => {
      const { send } = serve(platform, single);
      it('give their own object, once it has passed', async () => {
        same(await send('POST /one', formOf(['photo', PNG])), [201, ['a.png']]);
        same(await send('POST /one', formOf(['photo', PDF])), refused({ photo: NO_PNG }));
        same(await send('POST /one', formOf(['photo[path]', 'x'])), refused({ file: 'must not be null' }));
      });
    });
  });
}

describe('@fastify/multipart', () => {
  const serveWith = (options) => serve('fastify', appWith(), (nest) => nest.register(multipart, options));

  describe('with attachFieldsToBody: true', () => bindsFiles(serveWith({ attachFieldsToBody: true })));
  describe("with attachFieldsToBody: 'keyValues'", () =>
    bindsFiles(serveWith({ attachFieldsToBody: 'keyValues' }), {
      name: '',
      declaredType: 'application/octet-stream',
      size: 8,
    }));
  describe('with an onFile that takes the bytes', () => {
    const { send } = serveWith({ attachFieldsToBody: true, onFile: (part) => void part.file.resume() });
    it('is named as the cause', async () => {
      same(
        await send('POST /', formOf(TITLE, COVER)),
        refused({ body: "has a file that the server's multipart parser did not keep for this route" }),
      );
    });
  });
});

for (const platform of PLATFORMS) {
  describe(`a form that no parser reads, on ${platform}`, () => {
    const { send } = serve(platform, appWith(), (nest) =>
      platform === 'fastify' ? nest.register(multipart) : undefined,
    );
    it('is refused with that cause', async () => {
      const unread = refused({ body: 'was not read, as this route has no parser for multipart forms' });
      same(await send('POST /', formOf(TITLE, COVER)), unread);
      same(await send('POST /one', formOf(COVER)), unread);
    });
  });
}
