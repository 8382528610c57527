// Each test changes Nest as a new version or a second copy might, so that one of our hooks has no effect.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { ApolloDriver } from '@nestjs/apollo';
import { Body, Controller, Get, Post, Query as QueryParam, Scope, UsePipes } from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { PipesContextCreator } from '@nestjs/core/pipes/pipes-context-creator.js';
import { RouterExecutionContext } from '@nestjs/core/router/router-execution-context.js';
import { Args, GraphQLModule, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { RpcContextCreator } from '@nestjs/microservices/context/rpc-context-creator.js';
import { ExpressAdapter } from '@nestjs/platform-express';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { WsContextCreator } from '@nestjs/websockets/context/ws-context-creator.js';
import { Min, NotBlank, Returns } from 'nestjs-constraints';
import { ResolversExplorerService } from '../../node_modules/@nestjs/graphql/dist/services/resolvers-explorer.service.js';
import { compile, PLATFORMS, refusal, starter } from './app.js';

class ItemDto {
  @NotBlank() name!: string;
}
const TCP = { options: { host: '127.0.0.1', port: 0 } };
const UNREACHABLE = /Items\.add: its rules would never run, as Nest sets it up through a package/;

const undoings = [];
afterEach(() =>
  undoings
    .splice(0)
    .reverse()
    .forEach((undo) => undo()),
);

/** Until the test ends. */
function replace(holder, key, descriptor) {
  const before = Object.getOwnPropertyDescriptor(holder, key);
  undoings.push(() => (before ? Object.defineProperty(holder, key, before) : delete holder[key]));
  Object.defineProperty(holder, key, { configurable: true, ...descriptor });
}

/** The same class from a second evaluation of its file, which no hook has touched. */
async function pristine(path, name) {
  return (await import(`${pathToFileURL(resolve('node_modules', path)).href}?pristine`))[name].prototype;
}

const APPS = {
  route(scope?) {
    @Controller({ scope })
    class Items {
      @Post() add(@Body() _item: ItemDto) {}
    }
    return { controllers: [Items] };
  },
  pattern() {
    @Controller()
    class Items {
      @MessagePattern('add') add(@Payload() _item: ItemDto) {}
    }
    return { controllers: [Items], prepare: (app) => void app.connectMicroservice(TCP) };
  },
  gateway() {
    @WebSocketGateway()
    class Items {
      @SubscribeMessage('add') add(@MessageBody() _item: ItemDto) {}
    }
    return { providers: [Items] };
  },
  resolver() {
    @Resolver()
    class Items {
      @Query('add') add(@Args() _item: ItemDto) {}
    }
    return { providers: [Items], imports: [graphQl('type Query { add(name: String): Int }')] };
  },
};
const graphQl = (typeDefs) => GraphQLModule.forRoot({ driver: ApolloDriver, graphiql: false, typeDefs });
const CREATORS = [
  ['route', RouterExecutionContext, '@nestjs/core/router/router-execution-context.js'],
  ['pattern', RpcContextCreator, '@nestjs/microservices/context/rpc-context-creator.js'],
  ['gateway', WsContextCreator, '@nestjs/websockets/context/ws-context-creator.js'],
  ['resolver', ExternalContextCreator, '@nestjs/core/helpers/external-context-creator.js'],
];

const start = starter('express');
// The hooks go in once for the process, and must be there before a test takes one out.
beforeAll(async () => (await compile({})).module.close());

async function unhookPipesCreator() {
  const { create } = await pristine('@nestjs/core/pipes/pipes-context-creator.js', 'PipesContextCreator');
  replace(PipesContextCreator.prototype, 'create', { value: create });
}

/** The creator keeps its container to itself. */
function renameContainer() {
  const { prototype } = PipesContextCreator;
  const { setModuleContext, create } = prototype;
  const hiding = (method) =>
    function (...args) {
      this.container = undefined;
      return method.apply(this, args);
    };
  replace(prototype, 'setModuleContext', { value: hiding(setModuleContext) });
  replace(prototype, 'create', { value: hiding(create) });
  for (const [, { prototype: creator }] of CREATORS) {
    const hooked = creator.create;
    replace(creator, 'create', {
      value(...args) {
        this.pipesContextCreator.container = undefined;
        return hooked.apply(this, args);
      },
    });
  }
}

describe.each(CREATORS)('an app with rules on a %s', (kind, { name, prototype }, path) => {
  const unhook = async () => replace(prototype, 'create', { value: (await pristine(path, name)).create });
  /** Nest's own `create` sees these members of its creator, whatever ours has. */
  const withOwn = (change) => {
    const { create } = prototype;
    replace(prototype, 'create', {
      value(...args) {
        return create.apply(Object.assign(Object.create(this), change(this)), args);
      },
    });
  };

  it('starts with Nest as it is', async () => {
    expect((await start(APPS[kind]())).warnings).toEqual([]);
  });
  it('does not start if Nest goes past the hook on its context creator', async () => {
    await unhook();
    await expect(start(APPS[kind]())).rejects.toThrow(UNREACHABLE);
  });
  it('does not start if Nest goes past the hook on PipesContextCreator too', async () => {
    await unhook();
    await unhookPipesCreator();
    await expect(start(APPS[kind]())).rejects.toThrow(UNREACHABLE);
  });
  it('does not start if PipesContextCreator has no container', async () => {
    renameContainer();
    await expect(start(APPS[kind]())).rejects.toThrow(UNREACHABLE);
  });
  it("does not start if the creator takes a handler's name in another place", async () => {
    const { create } = prototype;
    replace(prototype, 'create', {
      value(instance, callback, _third, _fourth, ...others) {
        return create.call(this, instance, callback, 'key', 'key', ...others);
      },
    });
    await expect(start(APPS[kind]())).rejects.toThrow('it names its handlers in another way');
  });
  it('does not start if the creator describes its parameters in another way', async () => {
    withOwn(({ contextUtils }) => ({
      contextUtils: Object.assign(Object.create(contextUtils), {
        mergeParamsMetatypes: (slots) => slots.map(({ type, ...slot }) => ({ ...slot, source: type })),
      }),
    }));
    await expect(start(APPS[kind]())).rejects.toThrow('it fills the parameters of Items.add in another way');
  });
});

describe('a request-scoped controller with rules', () => {
  const unhook = async () => {
    const { create } = await pristine(CREATORS[0][2], 'RouterExecutionContext');
    replace(RouterExecutionContext.prototype, 'create', { value: create });
  };

  it('does not start if PipesContextCreator has no container', async () => {
    const compiled = await compile(APPS.route(Scope.REQUEST));
    delete compiled.module.get(ExternalContextCreator).pipesContextCreator.container;
    await expect(start(compiled)).rejects.toThrow('it keeps the modules of an app in another place');
  });
  it('does not start if Nest sets up another route past our hook', async () => {
    @Controller()
    class Health {
      @Get() check() {}
    }
    await unhook();
    await expect(start({ controllers: [Health, ...APPS.route(Scope.REQUEST).controllers] })).rejects.toThrow(
      UNREACHABLE,
    );
  });
  it('refuses each call if no hook sees it, as Nest sets it up only then', async () => {
    await unhook();
    await unhookPipesCreator();
    const { http } = await start(APPS.route(Scope.REQUEST));
    await http.post('/').send({ name: 'a' }).expect(500);
  });
});

describe('an app that does not depend on a hook', () => {
  it('starts without it if it has no rules', async () => {
    @Controller()
    class Plain {
      @Get() find() {
        return 'found';
      }
    }
    renameContainer();
    await (await start({ controllers: [Plain] })).http.get('/').expect(200, 'found');
  });
  it('starts if it has rules on transports that it does not serve', async () => {
    const controllers = [...APPS.route().controllers, ...APPS.pattern().controllers];
    const { http } = await start({ controllers, providers: APPS.resolver().providers });
    await http.post('/').send({}).expect(400);
  });
  it("keeps its controller's own and inherited pipes", async () => {
    @UsePipes({ transform: ({ name }) => ({ name: `${name}!` }) })
    class Base {}
    @Controller()
    class Loud extends Base {
      @Post() add(@Body() item: ItemDto) {
        return item;
      }
    }
    for (const options of [{}, {}, null])
      await (
        await start({ controllers: [Loud], options })
      ).http
        .post('/')
        .send({ name: 'a' })
        .expect(201, { name: 'a!' });
  });
});

describe('a @nestjs/microservices with its own copy of @nestjs/core', () => {
  let folder;
  let NestMicroservice;
  beforeAll(async () => {
    // Inside node_modules, so that the copies find the other packages.
    mkdirSync('node_modules/.cache', { recursive: true });
    folder = mkdtempSync(resolve('node_modules/.cache/nest-copy-'));
    for (const name of ['@nestjs/core', '@nestjs/microservices'])
      cpSync(join('node_modules', name), join(folder, 'node_modules', name), {
        recursive: true,
        filter: (path) => !path.endsWith('.d.ts'),
      });
    ({ NestMicroservice } = await import(
      pathToFileURL(join(folder, 'node_modules/@nestjs/microservices/index.js')).href
    ));
  }, 60_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  const init = async (controllers) => {
    const { container, graphInspector, applicationConfig } = (await compile({ controllers })).module;
    const service = new NestMicroservice(container, TCP, graphInspector, applicationConfig);
    await service.init();
    await service.close();
    return 'started';
  };

  it('stops an app whose message handler has rules', async () => {
    await expect(init(APPS.pattern().controllers)).rejects.toThrow(UNREACHABLE);
  });
  it('lets an app start whose rules are elsewhere', async () => {
    @Controller()
    class Pings {
      @MessagePattern('ping') ping() {}
    }
    expect(await init([Pings, ...APPS.route().controllers])).toBe('started');
  });
});

describe('@Returns, where Nest calls a handler past its interceptors', () => {
  @Controller()
  class Items {
    @Get() @Returns(() => ItemDto) find() {
      return { name: 'a', secret: 1 };
    }
    @MessagePattern('find') @Returns(() => ItemDto) lookUp() {
      return { name: 'a', secret: 1 };
    }
  }
  /** Our stand-in inherits from this creator, and cannot replace the member. */
  const bypass = ({ prototype }, value) => {
    const { create } = prototype;
    replace(prototype, 'create', {
      value(...args) {
        const real = this.interceptorsConsumer;
        const member = { get: () => value(real), set: () => undefined };
        return create.apply(Object.create(this, { interceptorsConsumer: member }), args);
      },
    });
  };

  it('stops the app if the creator has no such member', async () => {
    bypass(RouterExecutionContext, () => undefined);
    await expect(start({ controllers: [Items] })).rejects.toThrow('it calls its handlers in another way');
  });
  it('fails the request and sends nothing of the result', async () => {
    bypass(RouterExecutionContext, (real) => real);
    const { http } = await start({ controllers: [Items] });
    await http.get('/').expect(500, { statusCode: 500, message: 'Internal server error' });
  });
  it('fails the message too', async () => {
    bypass(RpcContextCreator, (real) => real);
    let service;
    await start({ controllers: [Items], prepare: (app) => void (service = app.connectMicroservice(TCP)) });
    const reply = await service.serverInstance.getHandlerByPattern('find')({});
    await expect(reply.toPromise()).rejects.toMatchObject({ message: 'Internal server error' });
  });
});

describe('a field resolver that @nestjs/graphql calls directly', () => {
  it('stops the app', async () => {
    @Resolver()
    class Shelves {
      @Query('shelf') shelf() {}
    }
    @Resolver('Shelf')
    class Items {
      @ResolveField('add') add(_root, _item: ItemDto) {}
    }
    const setup = () => ({
      providers: [Shelves, Items],
      imports: [graphQl('type Shelf { add(name: String): Int } type Query { shelf: Shelf }')],
    });
    await start(setup());
    replace(ResolversExplorerService.prototype, 'canUseFastFieldResolver', { value: () => true });
    await expect(start(setup())).rejects.toThrow(UNREACHABLE);
  });
});

describe.each(PLATFORMS)("the hook on the adapter's error handler, on %s", (platform) => {
  const startOn = starter(platform);
  const prepare = (app) => {
    const adapter = app.getHttpAdapter();
    const original = adapter.setErrorHandler.bind(adapter);
    Object.defineProperty(adapter, 'setErrorHandler', { get: () => original, set() {} });
  };

  it('stops an app that reads bodies if Nest goes past it', async () => {
    await expect(startOn({ ...APPS.route(), prepare })).rejects.toThrow('the errors of body parsers in another way');
  });
  it('is not needed by an app that reads none', async () => {
    @Controller()
    class Pages {
      @Get() find(@QueryParam('page') @Min(1) _page: number) {}
    }
    await (await startOn({ controllers: [Pages], prepare })).http.get('/?page=0').expect(400);
  });
  it('goes on each app that one testing module makes, even after the module itself has started', async () => {
    const compiled = await compile(APPS.route());
    await compiled.module.init();
    for (const { http } of [await startOn(compiled), await startOn(compiled)]) {
      const post = (body) =>
        http
          .post('/')
          .type('json')
          .serialize((bytes) => bytes)
          .send(body);
      await post('{').expect(400, refusal({ body: 'is not valid JSON' }));
      await post(Buffer.from('{"name":"\xe9"}', 'latin1')).expect(400);
    }
  });
});

describe('an adapter without a Node server', () => {
  it('draws a warning, as its bodies cannot be watched', async () => {
    const { module, logger, warnings } = await compile(APPS.route());
    const adapter = new ExpressAdapter();
    const app = module.createNestApplication(adapter, { logger });
    adapter.getHttpServer().prependListener = undefined;
    await (await app.init()).close();
    expect(warnings).toEqual([expect.stringMatching(/^The HTTP adapter has no Node server/)]);
  });
});

describe("Nest's metadata", () => {
  it.each([
    '__routeArguments__',
    '__controller__',
    '__pipes__',
    '__renderTemplate__',
    '__redirect__',
    '__sse__',
    'method',
  ])('stops the app if %s has another name', async (renamed) => {
    const { defineMetadata } = Reflect;
    replace(Reflect, 'defineMetadata', {
      value: (key, ...others) => defineMetadata(key === renamed ? 'renamed' : key, ...others),
    });
    await expect(compile({})).rejects.toThrow('its route metadata has changed');
  });
  it('draws a warning for a DTO under a parameter decorator that is new to us', async () => {
    @Controller()
    class Items {
      @Post() add(_item: ItemDto) {}
    }
    Reflect.defineMetadata('__routeArguments__', { '99:0': { index: 0, pipes: [] } }, Items, 'add');
    expect((await start({ controllers: [Items] })).warnings).toEqual([
      'Items.add(parameter 1): nothing checks it, as nestjs-constraints does not know its decorator. Add @Valid() to run the rules of ItemDto.',
    ]);
  });
});
