// An app behind a serverless adapter, which never listens and is called with API Gateway's events.
import * as serverlessExpress from '@codegenie/serverless-express';
import awsLambdaFastify from '@fastify/aws-lambda';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { Max, NotBlank, Valid, ValidationModule } from 'nestjs-constraints';
import serverlessHttp from 'serverless-http';
import { after, before, createApp, describe, FORM_TYPE, it, JSON_TYPE, refused, same } from './harness.js';
import { withoutTags, Witness } from './witness.js';

const ITEM = { name: 'é' };
const BLANK = refused({ name: 'must not be blank' });

const HOSTS = [
  ['serverless-express', 'express', (app) => serverlessExpress.configure({ app })],
  ['serverless-http', 'express', (app) => serverlessHttp(app)],
  ['serverless-http', 'fastify', (app) => serverlessHttp(app)],
  ['@fastify/aws-lambda', 'fastify', (app) => awsLambdaFastify(app)],
] as const;

class ItemDto {
  @NotBlank() name!: string;
}
class FilterDto {
  @Valid() name?: string;
}

/** In version 2.0 of the payload format. */
function eventOf(url: string, body: string | undefined, headers: object) {
  const [rawPath, rawQueryString = ''] = url.split('?');
  return {
    version: '2.0',
    routeKey: '$default',
    rawPath,
    rawQueryString,
    queryStringParameters: Object.fromEntries(new URLSearchParams(rawQueryString)),
    headers: { host: 'localhost', 'content-length': String(Buffer.byteLength(body ?? '')), ...headers },
    requestContext: {
      requestId: 'one',
      stage: '$default',
      http: { method: 'POST', path: rawPath, protocol: 'HTTP/1.1', sourceIp: '127.0.0.1' },
    },
    ...(body !== undefined && { body: Buffer.from(body).toString('base64') }),
    isBase64Encoded: body !== undefined,
  };
}

function functionOf(platform: string, host, imports) {
  const witness = new Witness();
  @Controller()
  class Items {
    @Post('ruled') ruled(@Body() item: ItemDto, @Query('count') @Max(9) _count?: number) {
      witness.note('handler', arguments);
      return item;
    }
    @Post('optional') optional(@Body() filter: FilterDto) {
      return filter;
    }
    @Post('bare') bare(@Body() item) {
      witness.note('handler', arguments);
      return item;
    }
  }
  let app;
  let handler;
  before(async () => {
    app = await createApp(platform, { imports, controllers: [Items] });
    await app
      .useGlobalGuards(witness.guard)
      .useGlobalInterceptors(witness.interceptor)
      .useGlobalPipes(witness.pipe)
      .init();
    handler = host(app.getHttpAdapter().getInstance());
  });
  after(() => app?.close());
  return (url: string, body?: string, headers: object = JSON_TYPE, change?) =>
    witness.watch(async () => {
      const reply = await handler(eventOf(url, body, headers), {});
      return [reply.statusCode, JSON.parse(reply.body)];
    }, change);
}

for (const [name, platform, host] of HOSTS) {
  describe(`an app on ${platform} behind ${name}`, () => {
    const invoke = functionOf(platform, host, [ValidationModule.forRoot()]);
    const invokeWithoutModule = functionOf(platform, host, []);

    it('is checked', async () => {
      const { reply, handled } = await invoke('/ruled?count=10', '{"name":""}');
      same([reply, handled], [refused({ name: 'must not be blank', count: 'must be less than or equal to 9' }), []]);
      same((await invoke('/ruled', '{"name":"é","admin":true}')).reply, [201, ITEM]);
      same((await invoke('/ruled', 'name=%C3%A9', FORM_TYPE)).reply, [201, ITEM]);
    });
    it('takes an empty object, and no body for one', async () => {
      for (const body of ['{}', '{ }']) same((await invoke('/optional', body)).reply, [201, {}]);
      same((await invoke('/optional', undefined, {})).reply, [201, {}]);
      same((await invoke('/ruled', undefined, {})).reply, BLANK);
    });
    it('names a body that it cannot read', async () => {
      same((await invoke('/optional', '{')).reply, refused({ body: 'is not valid JSON' }));
      same(
        (await invoke('/optional', '<a/>', { 'content-type': 'application/xml' })).reply,
        refused({ body: 'was not read, as the server has no parser for its Content-Type' }),
      );
    });
    it('shows its guard, interceptor, pipe and handler what they see without the module', async () => {
      const seen = await invoke('/ruled', '{"name":"é"}');
      same(seen.order, ['guard', 'interceptor', 'pipe', 'pipe', 'handler']);
      same(seen.handled, [[ITEM, 'undefined']]);
      same(seen, await invokeWithoutModule('/ruled', '{"name":"é"}'));
    });
    it('binds what its pipe returns', async () => {
      same((await invoke('/ruled', '{"name":"<b>é</b>"}', JSON_TYPE, withoutTags)).reply, [201, ITEM]);
      same((await invoke('/ruled', '{"name":"<b></b>"}', JSON_TYPE, withoutTags)).reply, BLANK);
    });
    it('answers as without the module where it has none of our decorators', async () => {
      const seen = await invoke('/bare', '{"name":"","admin":true}');
      same(seen.reply, [201, { name: '', admin: true }]);
      same(seen, await invokeWithoutModule('/bare', '{"name":"","admin":true}'));
    });
  });
}
