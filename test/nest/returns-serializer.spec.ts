// `@Returns` on a route that has `ClassSerializerInterceptor`. `test/properties/serializer.spec.ts` tries the combinations.
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Inject,
  Injectable,
  Scope,
  SerializeOptions,
  UseInterceptors,
} from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector, REQUEST } from '@nestjs/core';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { defaultMetadataStorage as storage } from 'class-transformer/cjs/storage.js';
import { JsonProperty, NotNull, OmitType, recordOf, Returns, unionOf, Valid } from 'nestjs-constraints';
import { afterEach, describe, expect, it } from '@jest/globals';
import { problemsAtStart, starter } from './app.js';

const start = starter('express');
const BARE_500 = { statusCode: 500, message: 'Internal server error' };
const SERIALIZED = UseInterceptors(ClassSerializerInterceptor);
const under = (options) => [SERIALIZED, SerializeOptions(options)];
const made = (target, fields) => Object.assign(new target(), fields);

function returning(type, result, decorators = [SERIALIZED]) {
  @Controller()
  class Replies {
    @Get() @Returns(() => type) reply() {
      return result;
    }
  }
  for (const decorate of decorators)
    decorate(Replies.prototype, 'reply', Object.getOwnPropertyDescriptor(Replies.prototype, 'reply'));
  return { controllers: [Replies] };
}

/** The body, or for a bare 500 what was logged. */
async function replyTo(type, result, decorators?, setup?) {
  const { http, errors } = await start({ ...returning(type, result, decorators), ...setup });
  const { status, body } = await http.get('/');
  if (status === 200) return body;
  expect(body).toEqual(BARE_500);
  return errors.join();
}

class Priced {
  @NotNull() price!: number;
  @NotNull() margin!: number;
}
class Grouped {
  @NotNull() price!: number;
  @Expose({ groups: ['admin'] }) @NotNull() margin!: number;
}
const [BOTH, PRICE] = [{ price: 10, margin: 3 }, { price: 10 }];

describe('what the serializer hides', () => {
  class Row {
    @Expose({ groups: ['admin'] }) margin!: number;
  }
  class Versioned {
    @Expose({ since: 2, until: 4 }) margin!: number;
  }
  @Exclude()
  class Closed {
    @Expose() price!: number;
    @Expose({ groups: ['admin'] }) margin!: number;
  }
  class Listed {
    @Expose() price!: number;
  }

  it.each([
    ['a group on the DTO', Grouped, made(Grouped, BOTH), {}, PRICE],
    ['a group on the DTO, for a plain result', Grouped, BOTH, {}, PRICE],
    ['a group that is on', Grouped, made(Grouped, BOTH), { groups: ['admin'] }, BOTH],
    ['a group on the entity', Priced, made(Row, BOTH), { groups: ['user'] }, PRICE],
    ['a group in an @Exclude() class', Priced, made(Closed, BOTH), {}, PRICE],
    ['a version before since', Priced, made(Versioned, BOTH), { version: 1 }, PRICE],
    ['a version at since', Priced, made(Versioned, BOTH), { version: 2 }, BOTH],
    ['a version at until', Priced, made(Versioned, BOTH), { version: 4 }, PRICE],
    ['excludeExtraneousValues', Priced, made(Listed, BOTH), { excludeExtraneousValues: true }, PRICE],
    ['excludeExtraneousValues, for a plain result', Priced, BOTH, { excludeExtraneousValues: true }, BOTH],
    ['type', Priced, BOTH, { type: Listed, strategy: 'excludeAll' }, PRICE],
  ])('is honoured: %s', async (_name, type, result, options, expected) => {
    expect(await replyTo(type, result, under(options))).toEqual(expected);
  });

  it('is judged by the property, whatever its name on the wire', async () => {
    class Renamed {
      @NotNull() price!: number;
      @JsonProperty('cost') @NotNull() margin!: number;
    }
    expect(await replyTo(Renamed, BOTH, under({ excludePrefixes: ['mar'] }))).toEqual(PRICE);
    expect(await replyTo(Renamed, BOTH, under({ type: Row }))).toEqual(PRICE);
  });

  it('follows @Type to a plain object, and only under that field', async () => {
    class Order {
      @Valid(() => [Priced]) lines!: Priced[];
      @Valid() total!: Priced;
      @Valid() extra!: Priced;
      @NotNull() margin!: number;
    }
    class OrderRow {
      @Type(() => Row) lines = [BOTH, BOTH];
      total = BOTH;
      @Type(() => Row) extra = BOTH;
      margin = 6;
    }
    const sent = { lines: [PRICE, PRICE], total: BOTH, extra: PRICE, margin: 6 };
    expect(await replyTo([Order], [new OrderRow(), new OrderRow()])).toEqual([sent, sent]);
  });

  it("includes a union's tag that the variant does not declare", async () => {
    class Tagged {
      @Expose({ groups: ['admin'] }) kind = 'priced';
    }
    expect(await replyTo(unionOf('kind', { priced: Priced }), made(Tagged, BOTH))).toEqual(BOTH);
  });

  it("includes a parent's @Exclude, which a subclass cannot undo", async () => {
    class Parent {
      @Exclude() margin!: number;
    }
    class Child extends Parent {
      @Exclude({ toClassOnly: true }) override margin = 3;
    }
    expect(await replyTo(Priced, made(Child, BOTH))).toEqual(PRICE);
  });

  it('differs between the routes of one DTO, under a global serializer', async () => {
    @Controller()
    class Products {
      @Get('all') @Returns(() => Grouped) all() {
        return BOTH;
      }
      @Get('admin') @SerializeOptions({ groups: ['admin'] }) @Returns(() => Grouped) admin() {
        return BOTH;
      }
    }
    const prepare = (app) => app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
    const { http } = await start({ controllers: [Products], prepare });
    for (const _ of [1, 2]) {
      await http.get('/admin').expect(200, BOTH);
      await http.get('/all').expect(200, PRICE);
    }
  });

  it('differs between requests, under a request-scoped serializer', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class ByRole extends ClassSerializerInterceptor {
      constructor(@Inject(REQUEST) request) {
        super(new Reflector(), { groups: [request.query.role], ...(request.query.odd && { ignoreDecorators: true }) });
      }
    }
    const { http, errors } = await start(returning(Grouped, BOTH, [UseInterceptors(ByRole)]));
    await http.get('/?role=admin').expect(200, BOTH);
    await http.get('/?role=guest').expect(200, PRICE);
    await http.get('/?role=admin&odd=1').expect(500, BARE_500);
    expect(errors).toEqual([expect.stringContaining("its option 'ignoreDecorators'")]);
  });

  it('is sent on a route with no serializer, where only @Exclude hides', async () => {
    expect(await replyTo(Grouped, made(Versioned, BOTH), [])).toEqual(BOTH);
  });
});

describe('a rename by @Expose', () => {
  class Lost {
    @Expose({ name: 'unit_price', toPlainOnly: true }) @NotNull() price!: number;
  }

  it('stops the app, until @JsonProperty says the same', async () => {
    class Kept {
      @Expose({ name: 'unit_price', toPlainOnly: true }) @JsonProperty('unit_price') price!: number;
    }
    expect(await problemsAtStart(returning([Lost], []))).toEqual([
      "Lost.price: @Expose renames it, which @Returns does not do. Put @JsonProperty('unit_price') on the DTO's field.",
    ]);
    expect(await replyTo(Kept, made(Kept, PRICE))).toEqual({ unit_price: 10 });
  });

  it('is ignored on a route with no serializer', async () => {
    expect(await replyTo(Lost, PRICE, [])).toEqual(PRICE);
  });
});

describe('a class that is first met at run time fails the reply', () => {
  class Box {
    @Valid(() => Object) data?: unknown;
    @Valid(() => recordOf(Priced)) byId?: unknown;
    @Valid() one?: Priced;
    @Valid(() => String) text?: string;
  }
  const rowWith = (key, decorator) => {
    class Row {}
    decorator(Row.prototype, key);
    return made(Row, { data: BOTH, byId: { 1: BOTH }, one: BOTH, text: 'a', other: 'b' });
  };

  it.each([
    ['text', Transform(() => '***'), "Row.text: @Returns does not run class-transformer's @Transform"],
    ['text', Expose({ name: 'words' }), 'Row.text: @Expose renames it'],
    ['other', Expose({ name: 'text' }), "Row.text: @Expose sends 'other' under the name 'text'"],
    ['text', Expose({ when: () => false }), "does not know the option 'when' of class-transformer's @Expose"],
    ['text', Type(() => Boolean), 'Row.text: its @Type makes a Boolean of the value'],
    ['one', Type(({ object }) => object.type), 'Row.one: its @Type depends on the object'],
    ['data', Type(() => Grouped), 'Row.data: its @Type is Grouped, which may hide keys'],
    ['byId', Type(() => Grouped), 'Row.byId: its @Type is Grouped, which may hide keys'],
  ])('(%#) for a decorator on %s that changes it', async (key, decorator, cause) => {
    expect(await replyTo(Box, rowWith(key, decorator))).toContain(cause);
  });

  it('for a Map that the serializer would empty', async () => {
    const result = { byId: new Map([['1', BOTH]]) };
    expect(await replyTo(Box, result, under({ excludeExtraneousValues: true }))).toContain(
      'Box.byId: under the serializer',
    );
    expect(await replyTo(Box, result)).toEqual({ byId: { 1: BOTH } });
  });

  it('but not for a decorator that changes nothing on this route', async () => {
    const harmless = [
      Transform(() => '***', { groups: ['guest'] }),
      Transform(() => '***', { toClassOnly: true }),
      Type((_type) => String),
    ];
    for (const decorator of harmless) expect((await replyTo(Box, rowWith('text', decorator))).text).toBe('a');
  });
});

describe('a serializer that we do not understand stops the app', () => {
  class Overriding extends ClassSerializerInterceptor {
    override serialize(response, options) {
      return super.serialize(response, { ...options, excludeExtraneousValues: true });
    }
  }
  class Computing {
    @Expose() get share() {
      return 1;
    }
  }
  const passing = { intercept: (_context, next) => next.handle() };

  it.each([
    [under({ strategy: 'excludeAll' }), 'would empty the plain copy'],
    [under({ ignoreDecorators: true }), "its option 'ignoreDecorators'"],
    [under({ targetMaps: [] }), "its option 'targetMaps'"],
    [under({ showSecrets: false }), "its option 'showSecrets'"],
    [under({ type: Priced, enableImplicitConversion: true }), "its option 'enableImplicitConversion'"],
    [under({ type: Computing }), "Computing.share: under the serializer's option 'type'"],
    [[...under({ type: Priced }), UseInterceptors(passing)], 'another interceptor runs between'],
    [[UseInterceptors(Overriding)], 'Overriding has its own serialize()'],
  ])('(%#) on a method', async (decorators, cause) => {
    expect(await problemsAtStart(returning(Priced, BOTH, decorators))).toEqual([expect.stringContaining(cause)]);
  });

  it.each([Scope.DEFAULT, Scope.REQUEST])('as a global provider, in scope %d', async (scope) => {
    const providers = [{ provide: APP_INTERCEPTOR, useClass: Overriding, scope }];
    expect(await problemsAtStart({ ...returning(Priced, BOTH, []), providers })).toEqual([
      expect.stringMatching(/^Replies\.reply: @Returns: Overriding has its own serialize\(\)/),
    ]);
  });

  it('unless the reply holds no object', async () => {
    expect(await replyTo([Number], [1], [UseInterceptors(Overriding)])).toEqual([1]);
  });
});

describe('a new version that moves what we read', () => {
  const undo = [];
  afterEach(() => undo.splice(0).forEach((restore) => restore()));
  function replace(holder, key, value) {
    const original = Object.getOwnPropertyDescriptor(holder, key);
    holder[key] = value;
    undo.push(() => (original ? Object.defineProperty(holder, key, original) : delete holder[key]));
  }
  const UNREADABLE = /does not fit this class-transformer: its decorators cannot be read/;
  const UNLIKE = /ClassSerializerInterceptor goes by other decorators or options than we can read/;
  const { prototype } = ClassSerializerInterceptor;

  it.each([
    ...['Exclude', 'Expose', 'Transform', 'Type'].map((name) => [`add${name}Metadata`, () => undefined]),
    ['_excludeMetadatas', new WeakMap()],
    ['_maskMetadatas', new Map()],
  ])("stops the app: class-transformer's %s", async (key, value) => {
    replace(storage, key, value);
    await expect(start(returning(Priced, BOTH, []))).rejects.toThrow(UNREADABLE);
  });

  it('stops an app that has only a mapped type', async () => {
    OmitType(Grouped, ['price']);
    replace(storage, 'addExcludeMetadata', () => undefined);
    await expect(start({})).rejects.toThrow(UNREADABLE);
  });

  it("stops the app: the serializer's own options", async () => {
    const { intercept } = prototype;
    replace(prototype, 'intercept', function (...args) {
      return intercept.apply(Object.assign(Object.create(this), { defaultOptions: this.presets }), args);
    });
    await expect(start(returning(Priced, BOTH))).rejects.toThrow(UNLIKE);
  });

  it('stops the app: a transformerPackage with decorators of its own', async () => {
    const transformerPackage = { classToPlain: (value) => ({ ...value }), plainToInstance: (_type, value) => value };
    const serializer = new ClassSerializerInterceptor(new Reflector(), { transformerPackage });
    await expect(start(returning(Priced, BOTH, [UseInterceptors(serializer)]))).rejects.toThrow(UNLIKE);
  });

  it('fails the replies under a request-scoped serializer, which start-up cannot try', async () => {
    replace(prototype, 'transformToPlain', (value) => value);
    const providers = [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor, scope: Scope.REQUEST }];
    expect(await replyTo(Priced, BOTH, [], { providers })).toMatch(UNLIKE);
  });
});
