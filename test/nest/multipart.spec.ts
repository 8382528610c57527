import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, UploadedFile, UseInterceptors } from '@nestjs/common';
import * as express from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify/multipart';
import { Assert, Min, NotBlank, NotNull, recordOf, Size, Valid } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve } from './app.js';

class PhotoDto {
  @NotBlank() title!: string;
  @Min(1) width?: number;
  @Valid(() => [String]) tags?: string[];
  @Valid(() => recordOf(Number)) quantité?: Record<string, number>;
  @Assert(async (album) => album !== 'closed', { message: 'is closed' }) album?: string;
}
const PIXELS = Buffer.from('pixels');

describe.each(PLATFORMS)('multipart on %s', (platform) => {
  const { FileInterceptor } = { express, fastify }[platform];
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  @Controller()
  class PhotoController {
    @Post('photos')
    @UseInterceptors(FileInterceptor('file', { dest }))
    upload(@Body() photo: PhotoDto, @UploadedFile() file) {
      return { photo, size: file.size };
    }
    @Post('required')
    @UseInterceptors(FileInterceptor('file'))
    required(@UploadedFile() @NotNull() @Valid(() => Object) file) {
      return { text: String(file.buffer) };
    }
    @Post('unparsed') unparsed(@Body() photo: PhotoDto) {
      return photo;
    }
  }
  const served = serve(platform, { controllers: [PhotoController] });
  const upload = (fields) => served.http.post('/photos').field(fields).attach('file', PIXELS, 'photo.png');
  afterEach(() => readdirSync(dest).forEach((name) => rmSync(join(dest, name))));
  afterAll(() => rmSync(dest, { recursive: true }));

  it('binds the fields by the text rules and keeps the file', async () => {
    await upload({ title: 'Café 東京', width: '640', 'tags[]': ['a', 'b'] }).expect(201, {
      photo: { title: 'Café 東京', width: 640, tags: ['a', 'b'] },
      size: 6,
    });
    expect(readdirSync(dest)).toHaveLength(1);
  });
  it.each([
    ['a built-in rule', { title: ' ', width: 'wide' }, { title: 'must not be blank', width: 'must be a number' }],
    ['an async rule', { title: 'a', album: 'closed' }, { album: 'is closed' }],
    ['a form with nothing but the file', {}, { title: 'must not be blank' }],
  ])('leaves no stored file behind after a 400 for %s', async (_name, fields, response) => {
    await upload(fields).expect(400, refusal(response));
    // Nest removes it once the response has closed.
    for (let tries = 0; tries < 500 && readdirSync(dest).length > 0; tries++) await setTimeout(10);
    expect(readdirSync(dest)).toEqual([]);
  });
  it('binds a record with numbers for keys, under a name that is not ASCII', async () => {
    await upload({ title: 'a', 'quantité[42]': '3' }).expect(201, {
      photo: { title: 'a', quantité: { 42: 3 } },
      size: 6,
    });
  });
  if (platform === 'express')
    it('refuses text that the parser dropped for its charset', async () => {
      await upload({ title: 'a' })
        .field('width', '0', { contentType: 'text/plain; charset=x-unknown' })
        .expect(400, refusal({ body: 'is in a charset or content encoding that the server cannot read; send UTF-8' }));
    });
  it('checks constraints on the file itself', async () => {
    await served.http.post('/required').attach('file', PIXELS, 'photo.png').expect(201, { text: 'pixels' });
    await served.http
      .post('/required')
      .field('title', 'a')
      .expect(400, refusal({ file: 'must not be null' }));
  });
  it('says so when the route has no interceptor to read the form', () =>
    served.http
      .post('/unparsed')
      .field('title', 'a')
      .expect(400, refusal({ body: 'was not read, as the server has no parser for its Content-Type' })));
});

describe('a streamed upload on fastify', () => {
  class NoteDto {
    @Size({ max: 5 }) note?: string;
  }
  @Controller()
  class StreamController {
    @Post() @UseInterceptors(fastify.FileStreamInterceptor('file')) upload(@Body() note: NoteDto) {
      return note;
    }
  }
  const served = serve('fastify', { controllers: [StreamController] });
  it('is not taken for an unread body while the file is still arriving', () =>
    served.http.post('/').attach('file', Buffer.alloc(500_000), 'large.bin').expect(201, {}));
});
