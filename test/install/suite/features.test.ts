// Each feature of the module once, in apps that use many of them together.
import assert from 'node:assert/strict';
import multipart from '@fastify/multipart';
import { ApolloDriver } from '@nestjs/apollo';
import { Catch, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { ClientProxyFactory } from '@nestjs/microservices';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ConstraintValidationPipe, DeclarationError, ValidationModule } from 'nestjs-constraints';
import { firstValueFrom } from 'rxjs';
import { io } from 'socket.io-client';
import {
  BookResolver,
  BrokenController,
  ItemController,
  ItemGateway,
  MessageController,
  ScopedController,
  ShelfResolver,
  TenantModule,
} from './handlers.js';
import {
  after,
  before,
  describe,
  FORM_TYPE,
  freeTcpOptions,
  it,
  JSON_TYPE,
  moduleOf,
  PIPE_OPTIONS,
  PLATFORMS,
  QUIET,
  refusal,
  refused,
  same,
  serve,
} from './harness.js';

const BLANK = { sku: 'must not be blank' };
const BELOW_ONE = 'must be greater than or equal to 1';
const ITEM = { sku: 'a', count: 1 };
const CONTROLLERS = [ItemController, ScopedController];

async function expectCheckedMessages(tcp) {
  const client = ClientProxyFactory.create(tcp);
  const send = (pattern, payload) => firstValueFrom(client.send(pattern, payload)).catch((error) => ({ error }));
  try {
    for (const pattern of ['add', 'positional']) {
      same(await send(pattern, { sku: ' a ' }), ITEM);
      same(await send(pattern, {}), { error: refusal(BLANK) });
    }
  } finally {
    client.close();
  }
}

for (const platform of PLATFORMS) {
  describe(`an app on ${platform}`, () => {
    let tcp;
    const served = serve(
      platform,
      {
        imports: [
          ValidationModule.forRoot({ messages: { de: { NotBlank: 'darf nicht leer sein' } } }),
          GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false }),
          TenantModule,
        ],
        controllers: [...CONTROLLERS, MessageController],
        providers: [ItemGateway, BookResolver, { provide: 'shelves', useClass: ShelfResolver }],
      },
      async (app) => {
        if (platform === 'fastify') await app.register(multipart, { attachFieldsToBody: 'keyValues' });
        app.connectMicroservice((tcp = await freeTcpOptions()));
        await app.startAllMicroservices();
      },
    );
    const { send } = served;

    it('binds a body to an instance', async () => {
      same(await send('POST /items', { sku: ' a ', colour: 'red', other: 1 }), [
        201,
        { item: { ...ITEM, colour: 'red' }, isInstance: true },
      ]);
    });
    it('reports path, query and body together', async () => {
      same(await send('PUT /items/1?dry=yes', {}), [200, { id: 1, dry: true, patch: {} }]);
      same(
        await send('PUT /items/0?dry=x', { count: '1', colour: 'green', parts: [{ weight: 0 }] }),
        refused({
          id: 'must be greater than 0',
          dry: 'must be a boolean',
          count: 'must be a number',
          colour: 'must be any of [red, blue]',
          'parts[0].weight': 'must be greater than 0',
        }),
      );
    });
    it('binds a query', async () => {
      same(await send('GET /items?limit=5&since=2026-02-28&ids[]=1,2&ids[]=3&part[weight]=2'), [
        200,
        { limit: 5, since: '2026-02-28T00:00:00.000Z', ids: [1, 2, 3], part: { weight: 2 } },
      ]);
      same(await send('GET /items?limit=1&limit=2'), refused({ limit: 'must be a single value, not several' }));
    });
    it('binds a form', async () => {
      same(await send('POST /items', '\uFEFFsku=%C3%A9&count=2&parts[0][weight]=3', FORM_TYPE), [
        201,
        { item: { sku: 'é', count: 2, parts: [{ weight: 3 }] }, isInstance: true },
      ]);
    });
    it('binds the fields of an upload', async () => {
      const path = platform === 'express' ? '/items/upload' : '/items';
      const form = new FormData();
      form.set('file', new Blob(['pixels']), 'photo.png');
      same(await send(`POST ${path}`, form), refused(BLANK));
      form.set('sku', 'a');
      form.set('count', '2');
      same((await send(`POST ${path}`, form))[1].item, { sku: 'a', count: 2 });
    });
    it('checks a list body, and a group', async () => {
      same(await send('POST /items/list', [ITEM, {}]), refused({ '[1].sku': 'must not be blank' }));
      same(await send('POST /items/stock', ITEM), refused({ shelf: 'must not be null' }));
    });
    it('checks a piped parameter, a header and a custom decorator', async () => {
      same(
        await send('GET /items/piped/10', undefined, { 'x-try': '4', 'x-region': 'north' }),
        refused({
          id: 'must be less than or equal to 9',
          'x-try': 'must be less than or equal to 3',
          region: 'size must be at most 2',
        }),
      );
    });
    it('takes no body for an empty object, and refuses one that is no object', async () => {
      same(await send('POST /items'), refused(BLANK));
      same(await send('POST /items', {}), refused(BLANK));
      same(await send('POST /items', []), refused({ itemDto: 'must be an object' }));
      same(
        await send('POST /items', 'null', JSON_TYPE),
        refused({ [platform === 'express' ? 'body' : 'itemDto']: 'must be an object' }),
      );
    });
    it('names malformed JSON', async () => {
      same(await send('POST /items', '{', JSON_TYPE), refused({ body: 'is not valid JSON' }));
    });
    it('names a body that no parser read', async () => {
      for (const type of ['text/plain', 'application/xml']) {
        same(
          await send('POST /items', 'a', { 'content-type': type }),
          refused({ body: 'was not read, as the server has no parser for its Content-Type' }),
        );
      }
    });
    it('names a charset that would be misread', async () => {
      const unreadable = refused({
        body: 'is in a charset or content encoding that the server cannot read; send UTF-8',
      });
      const latin1 = Buffer.from('{"sku":"é"}', 'latin1');
      same(await send('POST /items', latin1, JSON_TYPE), unreadable);
      same(await send('POST /items', latin1, { 'content-type': 'application/json; charset=iso-8859-1' }), unreadable);
      same(await send('POST /items', 'sku=%E9', FORM_TYPE), unreadable);
    });
    it('strips __proto__, or says that the parser refused it', async () => {
      same(
        await send('POST /items', '{"sku":"a","__proto__":{"count":2}}', JSON_TYPE),
        platform === 'express'
          ? [201, { item: ITEM, isInstance: true }]
          : refused({ body: 'has a __proto__ or constructor.prototype key, which the server refuses' }),
      );
    });
    it('answers in the language of the request', async () => {
      same(
        await send('POST /items', {}, { 'accept-language': 'fr, de-AT;q=0.5' }),
        refused({ sku: 'darf nicht leer sein' }),
      );
    });
    it('runs a request-scoped validator class of another module, for a scoped controller too', async () => {
      for (const route of ['POST /items/tenant', 'POST /scoped/tenant']) {
        same(await send(route, { tenant: 'a' }, { 'x-tenant': 'a' }), [201, { tenant: 'a' }]);
        same(await send(route, { tenant: 'a' }, { 'x-tenant': 'b' }), refused({ tenant: 'is not yours' }));
      }
    });
    it("leaves a guard's 401 and a service's 500, and formats a hand-thrown exception", async () => {
      same((await send('POST /items/guarded', {}))[0], 401);
      same((await send('POST /items/service'))[0], 500);
      same(await send('POST /items/thrown'), refused({ sku: 'is sold out' }));
    });
    it('checks GraphQL arguments', async () => {
      const ask = async (query) => {
        const [, { data, errors }] = await send('POST /graphql', { query });
        return errors?.map(({ extensions }) => [extensions.code, extensions.originalError]) ?? data;
      };
      const failed = (response) => [['BAD_REQUEST', refusal(response)]];
      same(await ask('{ book(authors: [{ name: " a " }]) { author page(number: 1) } }'), {
        book: { author: 'a', page: 1 },
      });
      same(
        await ask('{ book(authors: [{ name: "" }]) { author } }'),
        failed({ 'authors[0].name': 'must not be blank' }),
      );
      same(await ask('{ book(authors: [{ name: "a" }]) { page(number: 0) } }'), failed({ number: BELOW_ONE }));
      same(await ask('{ shelf(number: 0) }'), failed({ number: BELOW_ONE }));
    });
    it('checks WebSocket messages', async () => {
      const emit = async (event, payload) => {
        const socket = io(served.url, { transports: ['websocket'], forceNew: true });
        const reply = await new Promise((resolve) =>
          socket.on('exception', (exception) => resolve({ exception })).emit(event, payload, resolve),
        );
        socket.close();
        return reply;
      };
      for (const event of ['add', 'positional']) {
        same(await emit(event, { sku: ' a ' }), ITEM);
        same(await emit(event, {}), { exception: refusal(BLANK) });
      }
    });
    it('checks the payloads of a connected microservice', () => expectCheckedMessages(tcp));
    it('shows fields, parameters and the error response in the Swagger document', () => {
      const { paths, components } = JSON.parse(
        JSON.stringify(SwaggerModule.createDocument(served.app, new DocumentBuilder().build())),
      );
      const { properties, required } = components.schemas.ItemDto;
      same(
        [properties.count.minimum, properties.count.default, properties.colour.enum.slice(0, 2), required],
        [1, 1, ['red', 'blue'], ['sku']],
      );
      same(properties.parts.items, { $ref: '#/components/schemas/PartDto' });
      same(paths['/items'].post.requestBody.content['application/json'].schema, {
        $ref: '#/components/schemas/ItemDto',
      });
      const { parameters, responses } = paths['/items/{id}'].put;
      same(
        parameters.map((each) => [each.in, each.name, each.required, each.schema.type]),
        [
          ['path', 'id', true, 'number'],
          ['query', 'dry', false, 'boolean'],
        ],
      );
      same(paths['/items'].get.parameters.find(({ name }) => name === 'limit').schema.maximum, 50);
      same(Object.keys(responses), ['200', '400']);
      same(responses[400].content['application/json'].schema, { $ref: '#/components/schemas/ValidationErrorResponse' });
      same(components.schemas.ValidationErrorResponse.required, ['status', 'response']);
    });
  });

  describe(`a second app on ${platform}, with a fallback and a catch-all filter`, () => {
    @Catch()
    class CatchAll {
      catch(exception, host) {
        host.switchToHttp().getResponse().status(exception.getStatus()).send(exception.getResponse());
      }
    }
    const fallback = new ValidationPipe({ ...PIPE_OPTIONS, whitelist: true, forbidNonWhitelisted: true });
    const module = ValidationModule.forRootAsync({
      useFactory: async () => ({ fallback, statusCode: 422, errorFormat: 'problem' as const }),
    });
    const { send } = serve(platform, { imports: [module, TenantModule], controllers: CONTROLLERS }, (app) =>
      app.useGlobalFilters(new CatchAll()),
    );
    const problem = (error) => [
      422,
      {
        type: 'about:blank',
        title: 'Unprocessable Entity',
        status: 422,
        detail: 'The request is not valid.',
        errors: [{ ...error, in: 'body' }],
      },
    ];

    it('has its own format and status', async () => {
      same(
        await send('POST /scoped', {}),
        problem({ pointer: '#/sku', detail: 'must not be blank', code: 'NotBlank' }),
      );
      same(
        await send('POST /items', '{', JSON_TYPE),
        problem({ pointer: '#', detail: 'is not valid JSON', code: 'Body' }),
      );
    });
    it("gives class-validator's DTOs to the fallback, and not ours", async () => {
      same((await send('POST /items/old', { email: 'a' }))[1].message, ['email must be an email']);
      same(await send('POST /items', ITEM), [201, { item: ITEM, isInstance: true }]);
    });
  });

  describe(`a third app on ${platform}, with only the pipe`, () => {
    const { send } = serve(platform, { controllers: CONTROLLERS }, (app) =>
      app.useGlobalPipes(new ConstraintValidationPipe()),
    );
    it('checks DTOs, and keeps nothing of the other apps', async () => {
      same(await send('POST /items', {}), refused(BLANK));
      same(await send('POST /scoped/stock', ITEM), [201, ITEM]);
    });
  });
}

describe('a microservice by itself', () => {
  let tcp;
  let service;
  before(async () => {
    tcp = await freeTcpOptions();
    service = await NestFactory.createMicroservice(
      moduleOf({ imports: [ValidationModule.forRoot()], controllers: [MessageController] }),
      { ...tcp, ...QUIET },
    );
    await service.listen();
  });
  after(() => service?.close());
  it('checks payloads', () => expectCheckedMessages(tcp));
});

describe('start-up', () => {
  it('stops for a rule that cannot run', () =>
    assert.rejects(
      NestFactory.create(moduleOf({ imports: [ValidationModule.forRoot()], controllers: [BrokenController] }), QUIET),
      DeclarationError,
    ));
});
