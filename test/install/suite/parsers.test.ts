// What the platforms' parsers make of a request, which differs between their versions.
import { once } from 'node:events';
import { request } from 'node:http';
import { json, text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import { Body, Controller, Get, Post, Query, UsePipes } from '@nestjs/common';
import { Max, Valid, ValidationModule } from 'nestjs-constraints';
import { describe, FORM_TYPE, it, JSON_TYPE, PLATFORMS, refused, same, serve } from './harness.js';

const UNREAD = refused({ body: 'was not read, as the server has no parser for its Content-Type' });
const TEXT_TYPE = { 'content-type': 'text/plain' };

class FilterDto {
  @Valid() name?: string;
}
@Controller()
class Items {
  @Post() search(@Body() filter: FilterDto) {
    return filter;
  }
  @Post('text') @UsePipes({ transform: (name) => ({ name }) }) text(@Body() filter: FilterDto) {
    return filter;
  }
  @Get() list(@Query('page[size]') @Max(50) size?: number, @Query('a[b][c]') @Max(5) deep?: number) {
    return { size, deep };
  }
}
const app = () => ({ imports: [ValidationModule.forRoot()], controllers: [Items] });

async function postChunked(url: string, chunks: string[], headers = {}) {
  const sent = request(url, { method: 'POST', headers: { ...headers, 'transfer-encoding': 'chunked' } });
  sent.flushHeaders();
  for (const chunk of chunks) sent.write(chunk);
  const [response] = await once(sent.end(), 'response');
  return [response.statusCode, await json(response)];
}

for (const platform of PLATFORMS) {
  describe(`the parsers of ${platform}`, () => {
    const served = serve(platform, app(), (nest) => {
      if (platform === 'express') nest.useBodyParser('text');
    });
    const { send } = served;

    it('give a query parameter whose name has brackets', async () => {
      same(await send('GET /?page[size]=5&a[b][c]=1'), [200, { size: 5, deep: 1 }]);
      same(
        await send('GET /?page[size]=999&a%5Bb%5D%5Bc%5D=6'),
        refused({ 'page[size]': 'must be less than or equal to 50', 'a[b][c]': 'must be less than or equal to 5' }),
      );
    });
    it("leave plain text to a handler's pipe", async () => {
      same(await send('POST /text', 'a', TEXT_TYPE), [201, { name: 'a' }]);
      same(await send('POST /', 'a', TEXT_TYPE), UNREAD);
    });
    it('give no body for plain text of no bytes', async () => same(await send('POST /', '', TEXT_TYPE), [201, {}]));
    it('read a chunked body, unless it is of a type that none takes', async () => {
      same(await postChunked(served.url, ['{"name":', '"a"}'], JSON_TYPE), [201, { name: 'a' }]);
      same(await postChunked(served.url, ['<a/>'], { 'content-type': 'application/xml' }), UNREAD);
    });
  });
}

describe('a chunked request with no bytes, on express', () => {
  const served = serve('express', app());

  for (const type of [undefined, 'application/json', 'application/x-www-form-urlencoded', 'application/xml']) {
    it(`is an empty object with ${type ?? 'no type'}`, async () => {
      same(await postChunked(served.url, [], type ? { 'content-type': type } : {}), [201, {}]);
    });
  }
});

describe('a host that sets the body itself, on express', () => {
  const withoutReading = serve(
    'express',
    app(),
    (nest) => void nest.use((req, _res, next) => (Object.assign(req, { body: {}, _body: true }), next())),
  );
  const withoutParsers = serve(
    'express',
    app(),
    (nest) => void nest.use((req, _res, next) => (Object.assign(req, { body: {} }), next())),
    { bodyParser: false },
  );
  const afterReading = serve(
    'express',
    app(),
    (nest) =>
      void nest.use(async (req, _res, next) => {
        Object.assign(req, { body: JSON.parse(await text(req)), _body: true });
        next();
      }),
  );

  it('is believed, whether or not it has read the stream', async () => {
    same(await withoutReading.send('POST /', '{ }', JSON_TYPE), [201, {}]);
    same(await withoutParsers.send('POST /', '{}', JSON_TYPE), [201, {}]);
    same(await afterReading.send('POST /', '{ }', { 'content-type': 'application/vnd.api+json' }), [201, {}]);
  });
});

for (const platform of PLATFORMS) {
  describe(`a gzipped body on ${platform}`, () => {
    const { send } = serve(platform, app(), (nest) => (platform === 'fastify' ? nest.register(compress) : undefined));
    const GZIP = { 'content-encoding': 'gzip' };

    for (const name of ['/caf%C3%A9', 'café', '\uFFFD']) {
      it(`may hold ${name}`, async () => {
        same(await send('POST /', gzipSync(JSON.stringify({ name })), { ...JSON_TYPE, ...GZIP }), [201, { name }]);
        same(await send('POST /', gzipSync(`name=${encodeURIComponent(name)}`), { ...FORM_TYPE, ...GZIP }), [
          201,
          { name },
        ]);
      });
    }
    it('is malformed JSON if what it holds is', async () => {
      same(await send('POST /', gzipSync('{'), { ...JSON_TYPE, ...GZIP }), refused({ body: 'is not valid JSON' }));
    });
  });
}
