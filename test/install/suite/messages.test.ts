// Microservices and gateways are checked, their clients are told why, and the app's own code cannot tell.
import assert from 'node:assert/strict';
import { Catch, Controller, Scope, UseFilters, UseGuards, UseInterceptors, UsePipes } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GrpcMethod, GrpcStreamCall, GrpcStreamMethod, MessagePattern, Payload } from '@nestjs/microservices';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Each, NotBlank, Valid, ValidationException, ValidationModule } from 'nestjs-constraints';
import { Observable, of } from 'rxjs';
import { map, toArray } from 'rxjs/operators';
import { forwardingWithMetadata, mixIn } from './controller-shapes.js';
import { describe, isAboutLoad, it, moduleOf, NEST_VERSION, QUIET, refusal, same } from './harness.js';
import { connect, overGrpc, overSocketIo, overTcp, overWs } from './message-transports.js';
import { withoutTags, Witness } from './witness.js';

const ITEM = { name: 'a' };
const BAD = { name: ' ', admin: 'yes' };
const BLANK = refusal({ name: 'must not be blank' });

class ItemDto {
  @NotBlank() name!: string;
}
class BareDto {
  name!: string;
}

function microserviceHandlers(witness: Witness, On: (name: string) => MethodDecorator) {
  class Items {
    @On('decorated') decorated(@Payload() item: ItemDto) {
      witness.note('handler', arguments);
      return item;
    }
    @On('positional') positional(item: ItemDto) {
      witness.note('handler', arguments);
      return item;
    }
    @On('bare') bare(item: BareDto) {
      witness.note('handler', arguments);
      return item;
    }
  }
  return Items;
}

function gatewayHandlers(witness: Witness) {
  class Items {
    @SubscribeMessage('decorated') decorated(@MessageBody() item: ItemDto) {
      witness.note('handler', arguments);
      return item;
    }
    @SubscribeMessage('positional') positional(_client: unknown, item: ItemDto) {
      witness.note('handler', arguments);
      return item;
    }
    @SubscribeMessage('bare') bare(_client: unknown, item: BareDto) {
      witness.note('handler', arguments);
      return item;
    }
  }
  return Items;
}

const asController = (target, scope?: Scope) => (Controller({ scope })(target), { controllers: [target] });
const asGateway = (target) => (WebSocketGateway()(target), { providers: [target] });

const GATEWAY = { handlers: gatewayHandlers, register: asGateway, error: BLANK };
/** From version 11 on, Nest also passes the callback that acknowledges a message. */
const gatewayArguments = (acknowledge: string) => ['object', ITEM, ...(NEST_VERSION < 11 ? [] : [acknowledge])];
const TRANSPORTS = {
  TCP: {
    open: overTcp,
    handlers: (witness) => microserviceHandlers(witness, MessagePattern),
    register: asController,
    error: BLANK,
    positional: [ITEM],
  },
  gRPC: {
    open: overGrpc,
    handlers: (witness) => microserviceHandlers(witness, (name) => GrpcMethod('Items', name)),
    register: asController,
    error: { status: 'INVALID_ARGUMENT', details: JSON.stringify(BLANK) },
    positional: [ITEM, 'object', 'object'],
  },
  'socket.io': { ...GATEWAY, open: overSocketIo, positional: gatewayArguments('function') },
  ws: { ...GATEWAY, open: overWs, positional: gatewayArguments('undefined') },
};

const SHAPES = {
  'a plain class': { build: (target) => target },
  'a class from a mixin': { build: (target) => mixIn(target, class Mixed {}) },
  'a class with wrapped methods': {
    build(target) {
      const { prototype } = target;
      for (const name of ['decorated', 'positional', 'bare']) {
        // Nest 10 finds a gateway's metadata by the name of the function.
        prototype[name] = Object.defineProperty(forwardingWithMetadata(prototype[name]), 'name', { value: name });
      }
      return target;
    },
  },
  'a request-scoped class': { build: (target) => target, scope: Scope.REQUEST },
};

function appOf(transport, shape, imports) {
  const witness = new Witness();
  const target = shape.build(transport.handlers(witness));
  for (const use of [UseGuards(witness.guard), UseInterceptors(witness.interceptor), UsePipes(witness.pipe)])
    use(target);
  const connection = connect(() => transport.open({ imports, ...transport.register(target, shape.scope) }));
  return (name: string, message, change?) => witness.watch(() => connection.send(name, message), change);
}

for (const [transportName, transport] of Object.entries(TRANSPORTS)) {
  for (const [shapeName, shape] of Object.entries(SHAPES)) {
    // Not every version of Nest has scoped gateways.
    if ('scope' in shape && transport.register === asGateway) continue;

    describe(`over ${transportName}, a handler of ${shapeName}`, () => {
      const send = appOf(transport, shape, [ValidationModule.forRoot()]);
      const sendWithoutModule = appOf(transport, shape, []);

      it('is checked, and its client is told the reason once', async () => {
        for (const name of ['decorated', 'positional']) {
          const { reply, handled } = await send(name, BAD);
          same([reply, handled], [{ error: transport.error }, []]);
          same((await send(name, { ...BAD, ...ITEM })).reply, ITEM);
          same((await sendWithoutModule(name, BAD)).reply, BAD);
        }
      });

      it('shows its guard, interceptor, pipe and handler what they see without the module', async () => {
        for (const [name, args] of Object.entries({ decorated: [ITEM], positional: transport.positional })) {
          const seen = await send(name, ITEM);
          same(seen.order, ['guard', 'interceptor', ...args.map(() => 'pipe'), 'handler']);
          same(seen.handled, [args]);
          same(seen, await sendWithoutModule(name, ITEM));
        }
      });

      it('binds what its pipe returns', async () => {
        const copy = (value, { metatype }) => (metatype === ItemDto ? Object.assign(new ItemDto(), value) : value);
        for (const name of ['decorated', 'positional']) {
          same((await send(name, { name: '<b>a</b>' }, withoutTags)).reply, ITEM);
          same((await send(name, { name: '<b></b>' }, withoutTags)).reply, { error: transport.error });
          same(
            (await send(name, { ...BAD, ...ITEM }, copy)).handled[0].find((each) => each !== 'object'),
            ITEM,
          );
        }
      });

      it('answers as without the module, if it has none of our decorators', async () => {
        const seen = await send('bare', BAD);
        same(seen.reply, BAD);
        same(seen, await sendWithoutModule('bare', BAD));
      });
    });
  }
}

describe('a TCP handler without parameter decorators', () => {
  @Controller()
  class Jobs {
    @MessagePattern('purge') purge(job: ItemDto, force = false) {
      return { job, force };
    }
  }
  const tcp = connect(() => overTcp({ imports: [ValidationModule.forRoot()], controllers: [Jobs] }));

  it('keeps the default of its second parameter', async () => {
    same(await tcp.send('purge', ITEM), { job: ITEM, force: false });
  });
});

describe('a gRPC service', () => {
  class TaggedDto {
    @Each(NotBlank()) @Valid(() => [String]) tags?: string[];
  }
  @Controller()
  class Items {
    @GrpcMethod('Items', 'bare') count(...args) {
      return { name: String(args.length) };
    }
    @GrpcMethod('Items', 'decorated') tag(@Payload() _item: TaggedDto) {
      return ITEM;
    }
    @GrpcMethod('Items', 'positional') thrown() {
      throw new ValidationException([{ path: 'name', message: 'ist schon für 東京 vergeben' }]);
    }
    @GrpcMethod('Items', 'repeat') repeat(item: ItemDto) {
      return of(item, item);
    }
    @GrpcStreamMethod('Items', 'join') join(@Valid(() => Object) items: Observable<BareDto>) {
      return items.pipe(
        toArray(),
        map((all) => ({ name: all.map(({ name }) => name).join('+') })),
      );
    }
    @GrpcStreamCall('Items', 'echo') echo(call) {
      call.on('data', (item) => call.write(item)).on('end', () => call.end());
    }
  }
  const grpc = connect(() => overGrpc({ imports: [ValidationModule.forRoot()], controllers: [Items] }));

  it('gives a method with a rest parameter the message, the metadata and the call', async () => {
    same(await grpc.send('bare', ITEM), { name: '3' });
  });
  it('sends the reason of a hand-thrown exception, in any script', async () => {
    const details = JSON.stringify(refusal({ name: 'ist schon für 東京 vergeben' }));
    same(await grpc.send('positional', ITEM), { error: { status: 'INVALID_ARGUMENT', details } });
  });
  it('sends the first violations of more than fit a trailer', async () => {
    const { error } = (await grpc.send('decorated', { tags: Array(500).fill(' ') })) as { error };
    same(error.status, 'INVALID_ARGUMENT');
    same(Object.entries(JSON.parse(error.details).response)[0], ['tags[0]', 'must not be blank']);
    assert.ok(encodeURI(error.details).length <= 6000);
  });
  it('checks the request of a method that streams its reply', async () => {
    same(await grpc.client.repeat({ ...BAD, ...ITEM }).toArray(), [ITEM, ITEM]);
    await assert.rejects(grpc.client.repeat(BAD).toArray(), { code: 3, details: JSON.stringify(BLANK) });
  });
  it('hands a stream of requests to its method as an Observable', async () => {
    const reply = await new Promise((resolve) => {
      const call = grpc.client.join((error, joined) => resolve(error ?? joined));
      call.write(ITEM);
      call.end({ name: 'b' });
    });
    same(reply, { name: 'a+b' });
  });
  it('hands a method the call that streams both ways', async () => {
    const call = grpc.client.echo();
    call.write(ITEM);
    call.end(BAD);
    same(await call.toArray(), [ITEM, BAD]);
  });
});

describe("a gRPC client's stream, whose messages are not checked", () => {
  @Controller()
  class Items {
    @GrpcStreamMethod('Items', 'join') join(_items: Observable<ItemDto>) {}
    @GrpcStreamCall('Items', 'echo') echo(_call: object) {}
    @GrpcStreamMethod('Items', 'known') known(@Valid(() => Object) _items: Observable<ItemDto>) {}
  }

  it('draws a warning, unless its parameter says that any value will do', async () => {
    const warnings: string[] = [];
    const logger = { log() {}, error() {}, warn: (text) => isAboutLoad(text) || warnings.push(text.split(',')[0]) };
    const module = moduleOf({ imports: [ValidationModule.forRoot()], controllers: [Items] });
    await (await NestFactory.createApplicationContext(module, { ...QUIET, logger })).close();
    same(warnings, ['Items.join(parameter 1): nothing checks it', 'Items.echo(parameter 1): nothing checks it']);
  });
});

describe('a gateway on the ws adapter', () => {
  @Catch()
  class OwnReply {
    catch(exception, host) {
      host
        .switchToWs()
        .getClient()
        .send(JSON.stringify({ own: exception.getError().response }));
    }
  }
  @WebSocketGateway()
  class Items {
    @SubscribeMessage('filtered') @UseFilters(new OwnReply()) filtered(@MessageBody() _item: ItemDto) {}
    @SubscribeMessage('thrown') thrown() {
      throw new ValidationException([{ path: 'name', message: 'is taken' }]);
    }
  }
  const ws = connect(() => overWs({ imports: [ValidationModule.forRoot()], providers: [Items] }));

  it('sends one reply to each hand-thrown exception', async () => {
    same(await ws.send('thrown', ITEM), { error: refusal({ name: 'is taken' }) });
    same(await ws.send('thrown', ITEM), { error: refusal({ name: 'is taken' }) });
  });
  it("leaves the reply to the app's own filter", async () => {
    same(await ws.send('filtered', BAD), { own: { name: 'must not be blank' } });
  });
});
