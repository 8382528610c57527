import { createWriteStream, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { S3Client } from '@aws-sdk/client-s3';
import {
  Body,
  Controller,
  createParamDecorator,
  ForbiddenException,
  Post,
  Req,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import * as express from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify/multipart';
import multer from 'multer';
import multerS3 from 'multer-s3';
import { Assert, FileSize, FileType, NotNull, recordOf, Upload, Valid } from 'nestjs-constraints';
import { lastValueFrom, of, timeout } from 'rxjs';
import { formOf, PDF, PNG } from '../files.js';
import { waitFor } from '../wait-for.js';
import { PLATFORMS, refusal, serve } from './app.js';

const UNKEPT = [400, refusal({ body: "has a file that the server's multipart parser did not keep for this route" })];
const TOO_LARGE = [400, refusal({ cover: 'must not be larger than 1 MB' })];
const pngOf = (size) => Buffer.concat([PNG], size);

function poster(served) {
  return async (path, ...parts) => {
    const response = await fetch(`${served.url}/${path}`, { method: 'POST', body: formOf(...parts) });
    return [response.status, await response.json()];
  };
}

/** Holds a request at some point until the test lets it go on. */
function gate() {
  const state = { isReached: false };
  const opened = new Promise((resolve) => (state.open = resolve));
  return Object.assign(state, { pass: () => ((state.isReached = true), opened) });
}

class CoverDto {
  @NotNull() @FileSize({ max: 1_000_000 }) @FileType(['image/png']) cover!: Upload;
}
class SizedDto {
  @NotNull() @FileSize({ max: 1_000_000 }) cover!: Upload;
}

describe('multer-s3', () => {
  const sent = [];
  /** Answers the calls with which S3 takes an object, whole or in pieces. */
  const bucket = createServer((request, response) => {
    sent.push(`${request.method} ${request.url}`);
    request.resume().on('end', () => {
      const result = request.url.includes('?uploads')
        ? '<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>'
        : '<CompleteMultipartUploadResult><ETag>"a"</ETag></CompleteMultipartUploadResult>';
      response.writeHead(200, { etag: '"a"' }).end(request.method === 'POST' ? result : '');
    });
  });
  const options = {};
  beforeAll(async () => {
    await new Promise((resolve) => bucket.listen(0, '127.0.0.1', resolve));
    const s3 = new S3Client({
      endpoint: `http://127.0.0.1:${bucket.address().port}`,
      region: 'us-east-1',
      credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
      defaultsMode: 'standard',
      forcePathStyle: true,
    });
    options.storage = multerS3({ s3, bucket: 'uploads' });
  });
  afterAll(() => bucket.close().closeAllConnections());

  @Controller()
  @UseInterceptors(express.AnyFilesInterceptor(options))
  class BucketController {
    @Post('small') small(@Body() { cover }: SizedDto) {
      return { size: cover.size };
    }
    @Post('large') large(@Body('cover') @FileSize({ min: 1, max: 30_000_000 }) cover: Upload) {
      return { size: cover.size };
    }
  }
  @Controller()
  @UseInterceptors(express.FileInterceptor('cover', options))
  class ParameterController {
    @Post('copied') copied(@UploadedFile({ transform: (file) => ({ ...file }) }) @FileSize({ max: 1_000_000 }) _file) {}
  }
  const post = poster(serve('express', { controllers: [BucketController, ParameterController] }));

  it('has a file of 20 MB refused, for which it reports the size 0', async () => {
    expect(await post('small', ['cover', pngOf(20_000_000)])).toEqual(TOO_LARGE);
    expect(sent).toContainEqual(expect.stringContaining('partNumber=4'));
  });
  it("has a pipe's copy of such a file refused", async () => {
    expect(await post('copied', ['cover', pngOf(6_000_000)])).toEqual(TOO_LARGE);
  });
  it('hands over a file within the bounds with its true size', async () => {
    expect(await post('large', ['cover', pngOf(6_000_001)])).toEqual([201, { size: 6_000_001 }]);
    expect(await post('small', ['cover', PNG])).toEqual([201, { size: 16 }]);
    expect(await post('small', ['cover', Buffer.alloc(0)])).toEqual([201, { size: 0 }]);
  });
});

describe.each(PLATFORMS)('storage on %s', (platform) => {
  const { AnyFilesInterceptor } = { express, fastify }[platform];
  const { diskStorage } = { express: multer, fastify }[platform];
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  const stored = () => readdirSync(dest).toSorted();
  const comesTo = (names) => waitFor(() => expect(stored()).toEqual(names));
  afterEach(() => stored().forEach((name) => rmSync(join(dest, name), { force: true })));
  afterAll(() => rmSync(dest, { recursive: true }));

  describe('by an engine of the app', () => {
    let report;
    const storage = {
      _handleFile: (_request, { stream }, done) =>
        stream.pipe(createWriteStream(join(dest, 'shared'))).on('close', () => done(null, report)),
      _removeFile: (_request, _file, done) => done(null),
    };
    const fileFilter = (_request, { originalname }, done) => done(null, originalname !== 'unwanted');
    @Controller()
    @UseInterceptors(AnyFilesInterceptor({ storage, fileFilter }))
    class EngineController {
      @Post('sized') sized(@Body() { cover }: SizedDto) {
        return { size: cover.size, path: cover.path };
      }
      @Post('typed') typed(@Body() _dto: CoverDto) {
        return {};
      }
    }
    const served = serve(platform, { controllers: [EngineController] });
    const post = poster(served);

    it.each([undefined, null, 0, -1, Number.NaN, '5'])('goes by the bytes sent if the size is %s', async (size) => {
      report = { size };
      expect(await post('sized', ['cover', pngOf(1_000_001)])).toEqual(TOO_LARGE);
      expect(await post('sized', ['cover', PNG])).toEqual([201, { size: 16 }]);
    });
    it('refuses a file whose size nothing shows', async () => {
      report = { size: 0 };
      expect(await post('sized', ['cover', PNG, 'unwanted'], ['cover', pngOf(1_000_001)])).toEqual(UNKEPT);
    });
    it('does not take the size of a part that only seems to be the file', async () => {
      report = { size: 0 };
      const part = (rest, size) => `--b\r\nContent-Disposition: form-data; ${rest}\r\n\r\n${'x'.repeat(size)}\r\n`;
      const decoy = part('name="cover"; filename="unwanted"', 1);
      const body = `${decoy}${part('filename="a"; name="cover"', 1_000_001)}--b--\r\n`;
      await served.http
        .post('/sized')
        .type('multipart/form-data; boundary=b')
        .send(body)
        .expect(...UNKEPT);
    });
    it.each([
      ['a URL', () => 'https://files.example/a.png'],
      ['a folder', () => dest],
      ['a key that names another local file', () => join(dest, 'logo.png')],
    ])('does not read a path that is %s', async (_name, path) => {
      writeFileSync(join(dest, 'logo.png'), PNG);
      report = { size: 9, path: path() };
      served.errors.length = 0;
      expect(await post('sized', ['cover', PDF])).toEqual([201, report]);
      expect((await post('typed', ['cover', PDF]))[0]).toBe(500);
      expect(served.errors.map(String)).toEqual([expect.stringContaining('neither in memory nor on disk')]);
    });
    it('reads a path at which the file is', async () => {
      report = { path: join(dest, 'shared') };
      expect(await post('typed', ['cover', PNG])).toEqual([201, {}]);
    });
    it('does not remove a path that is not destination and filename', async () => {
      report = { destination: dest, filename: 'key', path: join(dest, 'shared'), size: 9 };
      expect((await post('typed', ['cover', PDF]))[0]).toBe(400);
      await setTimeout(100);
      expect(stored()).toEqual(['shared']);
    });
  });

  describe('that names files after originalname', () => {
    let held;
    const storage = diskStorage({
      destination: dest,
      filename: (_request, { originalname }, done) => done(null, originalname),
    });
    const interceptor = (intercept) => UseInterceptors({ intercept: (_context, next) => intercept(next) });
    const Thumb = createParamDecorator((_data, context) => ({ thumb: context.switchToHttp().getRequest().files[1] }));
    const slowly = (next) => held.pass().then(() => next.handle());
    const detaching = {
      intercept: async (_context, next) => {
        await held.pass();
        held.outcome = await lastValueFrom(next.handle()).catch((error) => error.getStatus());
        return of(null);
      },
    };
    const impatient = { intercept: (_context, next) => next.handle().pipe(timeout(1000)) };

    @Controller()
    @UseInterceptors(AnyFilesInterceptor({ storage }))
    class DiskController {
      @Post('plain') plain(@Body() _dto: CoverDto) {
        return {};
      }
      @Post('forbidden') @interceptor(() => Promise.reject(new ForbiddenException())) forbidden(
        @Body() _dto: CoverDto,
      ) {}
      @Post('answered') @interceptor(() => of({})) answered(@Body() _dto: CoverDto) {}
      @Post('unchecked') @interceptor(() => Promise.reject(new ForbiddenException())) unchecked() {}
      @Post('slow') @interceptor(slowly) slow(@Body() { cover }: CoverDto) {
        return { exists: existsSync(cover.path) };
      }
      @Post('late') @UseInterceptors(impatient) late(@Body('cover') @Assert(() => held.pass()) cover: Upload) {
        held.exists = existsSync(cover.path);
      }
      @Post('detached') @UseInterceptors(impatient, detaching) detached(@Body() _dto: SizedDto) {
        return 'called';
      }
      @Post('request') request(@Body() _dto: CoverDto, @Req() _request) {
        return {};
      }
      @Post('custom') custom(@Body() _dto: CoverDto, @Thumb() _thumb) {
        return {};
      }
    }
    const served = serve(platform, { controllers: [DiskController] });
    const post = poster(served);
    const COVER = ['cover', PNG, 'a.png'];
    const BAD_COVER = ['cover', PDF, 'a.png'];
    /** Its removal shows that the request's files have been dealt with. */
    const STRAY = ['stray', PNG, 'z.png'];
    const statusOf = async (...request) => (await post(...request))[0];

    it('keeps an accepted file whose path a stripped one shares', async () => {
      expect(await statusOf('plain', COVER, ['thumb', PNG, 'a.png'], STRAY)).toBe(201);
      await comesTo(['a.png']);
    });
    it('judges the size of what is on the disk', async () => {
      expect(await post('plain', COVER, ['thumb', pngOf(1_000_001), 'a.png'])).toEqual(TOO_LARGE);
      await comesTo([]);
    });
    it("keeps an earlier request's file when a refused one overwrites it", async () => {
      expect([await statusOf('plain', COVER), await statusOf('plain', BAD_COVER, STRAY)]).toEqual([201, 400]);
      await setTimeout(100);
      await comesTo(['a.png']);
    });
    it("keeps the next request's file when Nest is slow to remove a refused one", async () => {
      const removal = gate();
      const remove = storage._removeFile;
      storage._removeFile = (_request, { path }, done) =>
        void removal.pass().then(() => done(path && rmSync(path, { force: true })));
      try {
        expect(await statusOf('plain', BAD_COVER)).toBe(400);
        await comesTo([]);
        expect(await statusOf('plain', COVER)).toBe(201);
        removal.open();
        await setTimeout(100);
        expect(stored()).toEqual(['a.png']);
      } finally {
        storage._removeFile = remove;
      }
    });
    it('keeps a file that was there before the request', async () => {
      writeFileSync(join(dest, 'a.png'), PNG);
      await setTimeout(100);
      expect(await statusOf('plain', BAD_COVER, STRAY)).toBe(400);
      await comesTo(['a.png']);
    });
    it('keeps a file that another request accepts while the refused one is under way', async () => {
      held = gate();
      const first = statusOf('slow', ['other', PNG, 'a.png'], STRAY);
      await waitFor(() => expect(held.isReached).toBe(true));
      expect(await statusOf('plain', COVER)).toBe(201);
      held.open();
      expect(await first).toBe(400);
      await comesTo(['a.png']);
    });
    it.each([
      ['keeps a refused file that a request under way goes on to accept', COVER, 201, ['a.png']],
      ['removes a refused file once a request under way has been refused too', BAD_COVER, 400, []],
    ])('%s', async (_name, cover, status, names) => {
      const before = (held = gate());
      const first = statusOf('slow', ['other', PNG, 'a.png'], STRAY);
      await waitFor(() => expect(before.isReached).toBe(true));
      held = gate();
      const second = statusOf('slow', cover);
      await waitFor(() => expect(held.isReached).toBe(true));
      before.open();
      expect(await first).toBe(400);
      await setTimeout(100);
      expect(stored()).toContain('a.png');
      held.open();
      expect(await second).toBe(status);
      await comesTo(names);
    });
    it('removes the files of a request that an interceptor refuses', async () => {
      expect(await statusOf('forbidden', COVER)).toBe(403);
      await comesTo([]);
    });
    it('keeps a file for a handler that is called after the reply', async () => {
      held = gate();
      expect(await statusOf('late', COVER, STRAY)).toBe(500);
      held.open(true);
      await comesTo(['a.png']);
      expect(held.exists).toBe(true);
    });
    it('does not call a handler after the reply if its file is gone', async () => {
      held = gate();
      expect(await statusOf('detached', ['cover', PNG, 'a.png'])).toBe(500);
      await comesTo([]);
      held.open();
      await waitFor(() => expect(held.outcome).toBe(400));
    });
    it.each([
      ['an interceptor answers for the handler', 'answered', 201],
      ['the route has no rules', 'unchecked', 403],
      ['the handler takes the request', 'request', 201],
      ['a decorator hands over the undeclared one', 'custom', 201],
    ])('keeps the files if %s', async (_name, path, status) => {
      expect(await statusOf(path, COVER, STRAY)).toBe(status);
      await setTimeout(100);
      expect(stored()).toEqual(['a.png', 'z.png']);
    });
  });
});

describe('multer as middleware, which leaves the gaps in a list', () => {
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  afterAll(() => rmSync(dest, { recursive: true }));
  class OrderDto extends SizedDto {
    @Valid(() => recordOf(Number)) quantity?: Record<string, number>;
    @Valid(() => [String]) tags?: string[];
  }
  @Controller()
  class OrderController {
    @Post('guarded') @UseGuards({ canActivate: () => false }) guarded(@Body() _order: OrderDto) {}
    @Post('open') open(@Body() { quantity, tags }: OrderDto) {
      return { quantity, tags };
    }
  }
  const prepare = (app) => app.use(multer({ dest }).any());
  const post = poster(serve('express', { controllers: [OrderController], prepare }));

  it('has the files removed of a request that a guard refuses', async () => {
    expect((await post('guarded', ['cover', PNG]))[0]).toBe(403);
    await waitFor(() => expect(readdirSync(dest)).toEqual([]));
  });
  it('has huge indexes bound as keys and as an order', async () => {
    expect(await post('open', ['cover', PNG], ['quantity[4000000000]', '3'], ['tags[4000000000]', 'a'])).toEqual([
      201,
      { quantity: { 4000000000: 3 }, tags: ['a'] },
    ]);
  });
});
