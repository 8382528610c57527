import { gzipSync } from 'node:zlib';
import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { Min, NotBlank, Valid } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve, starter } from './app.js';

class AddressDto {
  @NotBlank() city!: string;
}
class ProfileDto {
  @NotBlank() name!: string;
  @Min(18) age?: number;
  @Valid() active?: boolean;
  @Valid() born?: Date;
  @Valid(() => [String]) tags?: string[];
  @Valid() address?: AddressDto;
}
@Controller()
class ProfileController {
  @Post() create(@Body() profile: ProfileDto, @Query('copies') copies: number) {
    return Object.assign(profile, { copies });
  }
  @Post('ignored') ignored(@Query('copies') copies: number) {
    return { copies };
  }
}

describe.each(PLATFORMS)('a body on %s', (platform) => {
  const served = serve(platform, { controllers: [ProfileController] });
  const start = starter(platform);
  const post = (text, type = 'json', path = '/') => served.http.post(path).type(type).send(text);
  const NO_PARSER = 'was not read, as the server has no parser for its Content-Type';

  it.each(['null', '[]', '"text"', '5', 'false'])('refuses %s where an object is declared', (text) => {
    // Express's parser refuses all but objects and lists before a route is known.
    const key = platform === 'express' && text !== '[]' ? 'body' : 'profileDto';
    return post(text).expect(400, refusal({ [key]: 'must be an object' }));
  });
  it('reports the wrong type in every field', () =>
    post({ name: 1, age: '18', active: 'true', born: 0, tags: 'a', address: [] }).expect(
      400,
      refusal({
        name: 'must be a string',
        age: 'must be a number',
        active: 'must be a boolean',
        born: 'must be a real date in the form yyyy-MM-dd, or a date-time with an offset',
        tags: 'must be a list',
        address: 'must be an object',
      }),
    ));
  it('takes no body at all for an empty object', () =>
    served.http.post('/').expect(400, refusal({ name: 'must not be blank' })));
  it('names malformed JSON, and repeats none of it', () =>
    post('{"password": hunter').expect(400, refusal({ body: 'is not valid JSON' })));
  it.each(['text/plain', 'application/xml'])('says that no parser read %s', (type) =>
    post('{"name":"a"}', type).expect(400, refusal({ body: NO_PARSER })),
  );
  it.each(['{"name":"a"}', '{ "name": "a=b&c", "tags": ["d"] }'])('says that the JSON %s was sent as a form', (text) =>
    post(text, 'form').expect(
      400,
      refusal({ body: 'is JSON, but was sent as a form; set Content-Type to application/json' }),
    ),
  );
  it('reads a form whose first key only looks like JSON', () =>
    post('{x}=1&name=a', 'form').expect(201, { name: 'a' }));
  it('reports an unread body beside the other parameters', () =>
    post('a', 'text/plain', '/?copies=x').expect(400, refusal({ body: NO_PARSER, copies: 'must be a number' })));
  it('says that the Content-Type is missing', async () => {
    const response = await fetch(served.url, { method: 'POST', body: Buffer.from('{"name":"a"}') });
    expect([response.status, await response.json()]).toEqual([
      400,
      refusal({ body: 'was not read, as the request has no Content-Type' }),
    ]);
  });
  it('does not mind an unread body that the handler does not take', () =>
    post('a', 'text/plain', '/ignored?copies=2').expect(201, { copies: 2 }));
  it('refuses a body that does not decompress', () =>
    post(gzipSync('{"name":"a"}').subarray(0, 20))
      .serialize((bytes) => bytes)
      .set('content-encoding', 'gzip')
      .expect(400, refusal({ body: 'is in a charset or content encoding that the server cannot read; send UTF-8' })));
  it('leaves a body over the limit to the platform', () =>
    post({ name: 'a'.repeat(platform === 'express' ? 110_000 : 1_050_000) }).expect(413));
  it('reads JSON by the text rules with coerceJson', async () => {
    const { http } = await start({ controllers: [ProfileController], options: { coerceJson: true } });
    await http.post('/').send({ name: 'a', age: '18' }).expect(201, { name: 'a', age: 18 });
  });
  it('reports malformed JSON under a global prefix', async () => {
    const { http } = await start({
      controllers: [ProfileController],
      prepare: (app) => void app.setGlobalPrefix('api'),
    });
    await http
      .post('/api')
      .type('json')
      .send('{')
      .expect(400, refusal({ body: 'is not valid JSON' }));
  });
});
