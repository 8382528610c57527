// A good request costs no more promises than one more pipe would, if that pipe did nothing.
import assert from 'node:assert/strict';
import { request } from 'node:http';
import { promiseHooks } from 'node:v8';
import { Body, Controller, Param, Post, Query } from '@nestjs/common';
import { Assert, Max, NotBlank, ValidationModule } from 'nestjs-constraints';
import { describe, it, JSON_TYPE, PLATFORMS, same, serve } from './harness.js';

class ItemDto {
  @NotBlank() name!: string;
}
class JudgedDto {
  @Assert((name: string) => name === 'a') name?: string;
}
@Controller()
class Items {
  @Post('body') body(@Body() _item: ItemDto) {}
  @Post('assert') judged(@Body() _item: JudgedDto) {}
  @Post('all/:id') all(@Param('id') _id: number, @Query('size') @Max(9) _size: number, @Body() _item: ItemDto) {}
}

/** The client uses callbacks, so that all but one of the promises are the server's. */
async function promisesOfOneRequest(url: string) {
  let count = 0;
  const stopCounting = promiseHooks.onInit(() => count++);
  const status = await new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers: JSON_TYPE }, (response) =>
      response.resume().on('end', () => resolve(response.statusCode)),
    )
      .on('error', reject)
      .end('{"name":"a"}');
  }).finally(() => stopCounting());
  same(status, 201);
  return count;
}

/** The least of a few, since the test runner may make promises of its own meanwhile. */
async function promisesOf(url: string) {
  const counts: number[] = [];
  while (counts.length < 5) counts.push(await promisesOfOneRequest(url));
  return Math.min(...counts);
}

for (const platform of PLATFORMS) {
  const appOf = (imports, pipeCount: number) =>
    serve(platform, { imports, controllers: [Items] }, (app) => {
      app.useGlobalPipes(...Array.from({ length: pipeCount }, () => ({ transform: (value) => value })));
    });

  for (const [kind, pipeCount] of Object.entries({ 'no pipe': 0, 'a global pipe': 1 })) {
    describe(`a good request to an app with ${kind} on ${platform}`, () => {
      const checked = appOf([ValidationModule.forRoot()], pipeCount);
      const piped = appOf([], pipeCount + 1);

      for (const path of ['/body', '/assert', '/all/1?size=2']) {
        it(`makes no more promises at ${path} with the module than with an empty pipe`, async () => {
          const [ours, limit] = [await promisesOf(checked.url + path), await promisesOf(piped.url + path)];
          assert.ok(ours > 1 && ours <= limit, `${ours} promises, against ${limit}`);
        });
      }
    });
  }
}
