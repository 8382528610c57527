import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, UseInterceptors } from '@nestjs/common';
import * as express from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify/multipart';
import multer from 'multer';
import { Assert, Convert, NotNull, OnlyInGroups, resultOf, Upload, Valid, Validated } from 'nestjs-constraints';
import { formOf, PNG } from '../files.js';
import { waitFor } from '../wait-for.js';
import { PLATFORMS, serve } from './app.js';

class Scan {
  @Assert(async (title) => title !== 'taken') @NotNull() title!: string;
  @Valid(() => Upload) page?: Upload;
  @Convert((file) => file.name, { from: () => Upload }) cover?: string;
  @OnlyInGroups('admin') @Valid(() => Upload) seal?: Upload;
  @OnlyInGroups('admin') @Convert((file) => file.name, { from: () => Upload }) stamp?: string;
}

class Scans {
  @Valid(() => [resultOf(Scan)]) scans;
}

describe.each(PLATFORMS)('files that the handler does not get, on %s', (platform) => {
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  const stored = () => readdirSync(dest).toSorted();
  afterEach(() => stored().forEach((name) => rmSync(join(dest, name), { force: true })));
  afterAll(() => rmSync(dest, { recursive: true }));
  const storage = { express: multer, fastify }[platform].diskStorage({
    destination: dest,
    filename: (_request, file, done) => done(null, file.originalname),
  });
  const shown = ({ valid, input }) => [valid, Object.keys(input).toSorted()];

  @Controller()
  @UseInterceptors({ express, fastify }[platform].AnyFilesInterceptor({ storage }))
  class Archive {
    @Post('rows') rows(@Body() { scans }: Scans) {
      return scans.map(shown);
    }
    @Post('admin') @Validated('admin') admin(@Body() { stamp }: Scan) {
      return { stamp };
    }
    @Post('form') form(@Body() @Valid(() => resultOf(Scan)) result) {
      return shown(result);
    }
  }
  const served = serve(platform, { controllers: [Archive] });
  const post = async (path, ...parts) =>
    (await fetch(`${served.url}/${path}`, { method: 'POST', body: formOf(...parts) })).json();

  it('are removed for an invalid row, and are not in its input', async () => {
    const row = (index, title) => [
      [`scans[${index}][title]`, title],
      [`scans[${index}][page]`, PNG, `page${index}`],
      [`scans[${index}][cover]`, PNG, `cover${index}`],
    ];
    expect(await post('rows', ...row(0, 'free'), ...row(1, 'taken'))).toEqual([
      [true, ['cover', 'page', 'title']],
      [false, ['title']],
    ]);
    await waitFor(() => expect(stored()).toEqual(['cover0', 'page0']));
  });

  it('are removed for an invalid form', async () => {
    expect(await post('form', ['title', 'taken'], ['page', PNG, 'page'])).toEqual([false, ['title']]);
    await waitFor(() => expect(stored()).toEqual([]));
  });

  it('are removed for a field that is not open to the caller', async () => {
    await post('form', ['title', 'free'], ['page', PNG, 'page'], ['seal', PNG, 'seal'], ['stamp', PNG, 'stamp']);
    await waitFor(() => expect(stored()).toEqual(['page']));
    expect(await post('admin', ['title', 'free'], ['stamp', PNG, 'stamp'], ['other', PNG, 'other'])).toEqual({
      stamp: 'stamp',
    });
    await waitFor(() => expect(stored()).toEqual(['page', 'stamp']));
  });
});
