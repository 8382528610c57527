import { gzipSync } from 'node:zlib';
import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { NotBlank } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve } from './app.js';

class NameDto {
  @NotBlank() name!: string;
}
@Controller()
class NameController {
  @Post() whole(@Body() body: NameDto) {
    return body;
  }
  @Post('named') named(@Body('name') name: string) {
    return { name };
  }
}
const JSON_TYPE = 'application/json';
const FORM_TYPE = 'application/x-www-form-urlencoded';
const CAFE = [201, { name: 'Café' }];
const UNREADABLE = [
  400,
  refusal({ body: 'is in a charset or content encoding that the server cannot read; send UTF-8' }),
];
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

async function post(url, type, body, headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': type, ...headers },
    body,
    duplex: 'half',
  });
  return [response.status, await response.json()];
}

describe.each(PLATFORMS)('charsets on %s', (platform) => {
  const served = serve(platform, { controllers: [NameController] });
  const ifExpress = platform === 'express' ? CAFE : UNREADABLE;

  it.each([
    ['JSON in UTF-8', JSON_TYPE, '{"name":"Café"}'],
    ['JSON that declares UTF-8', `${JSON_TYPE}; charset="UTF-8"`, '{"name":"Café"}'],
    ['JSON with a byte-order mark', JSON_TYPE, '\uFEFF{"name":"Café"}'],
    ['an escaped form', FORM_TYPE, 'name=Caf%C3%A9'],
    ['a form that is not escaped', FORM_TYPE, 'name=Café'],
    ['a form with a byte-order mark', FORM_TYPE, '\uFEFFname=Caf%C3%A9'],
  ])('reads %s', async (_name, type, body) => {
    expect(await post(served.url, type, body)).toEqual(CAFE);
    expect(await post(`${served.url}/named`, type, body)).toEqual(CAFE);
  });
  it.each(['東京', 'Привет', 'مرحبا', '👩‍🔬', 'e\u0301', '\uFFFD', '100%E9'])(
    'keeps the text %s as it was sent',
    async (name) => {
      expect(await post(served.url, JSON_TYPE, JSON.stringify({ name }))).toEqual([201, { name }]);
      expect(await post(served.url, FORM_TYPE, `name=${encodeURIComponent(name)}`)).toEqual([201, { name }]);
    },
  );
  it('reads a letter that is split between two chunks', async () => {
    const bytes = Buffer.from('{"name":"Café"}');
    expect(await post(served.url, JSON_TYPE, ReadableStream.from([bytes.subarray(0, 13), bytes.subarray(13)]))).toEqual(
      CAFE,
    );
  });
  it.each([
    ['JSON in Latin-1', JSON_TYPE, latin1('{"name":"Café"}')],
    ['JSON that declares Latin-1', `${JSON_TYPE}; charset=iso-8859-1`, latin1('{"name":"Café"}')],
    ['JSON that declares Latin-1 and reads as UTF-8 too', `${JSON_TYPE}; charset=iso-8859-1`, '{"name":"Café"}'],
    ['JSON in UTF-16', JSON_TYPE, utf16('{"name":"Cafe"}')],
    ['JSON in UTF-16 with a byte-order mark', JSON_TYPE, utf16('\uFEFF{"name":"Café"}')],
    ['a form with Latin-1 escapes', FORM_TYPE, 'name=Caf%E9'],
    ['a form in Latin-1', FORM_TYPE, latin1('name=Café')],
    ['a form in UTF-16', FORM_TYPE, utf16('name=Cafe')],
    ['a form that declares Shift JIS', `${FORM_TYPE}; charset=shift_jis`, 'name=%93%8C%8B%9E'],
  ])('refuses %s', async (_name, type, body) => {
    expect(await post(served.url, type, body)).toEqual(UNREADABLE);
  });
  it.each([
    ['JSON that declares UTF-16', `${JSON_TYPE}; charset=utf-16le`, utf16('{"name":"Café"}'), {}],
    ['a form that declares Latin-1', `${FORM_TYPE}; charset=iso-8859-1`, 'name=Caf%E9', {}],
    ['compressed JSON', JSON_TYPE, gzipSync('{"name":"Café"}'), { 'content-encoding': 'gzip' }],
  ])('reads %s if the platform decodes it, and refuses it if not', async (_name, type, body, headers) => {
    expect(await post(served.url, type, body, headers)).toEqual(ifExpress);
  });
  it('reads ASCII in a form that declares Latin-1', async () => {
    expect(await post(served.url, `${FORM_TYPE}; charset=ISO-8859-1`, 'name=Cafe')).toEqual([201, { name: 'Cafe' }]);
  });
});

describe("a parser of the app's own", () => {
  const parse = (_request, bytes, done) => done(null, JSON.parse(bytes.toString('latin1')));
  const served = serve('fastify', {
    controllers: [NameController],
    prepare: (app) => void app.useBodyParser(JSON_TYPE, {}, parse),
  });
  it('may decode another charset', async () => {
    expect(await post(served.url, JSON_TYPE, latin1('{"name":"Café"}'))).toEqual(CAFE);
  });
});
