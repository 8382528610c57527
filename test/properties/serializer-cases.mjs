// Random classes and routes, each served with and without `@Returns` under the real `ClassSerializerInterceptor`.
// It is plain JavaScript with a generator of its own, so that `test/bundles/` can bundle it.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { ClassSerializerInterceptor, Controller, Get, Module, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory, Reflector } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  DeclarationError,
  JsonProperty,
  OmitType,
  recordOf,
  Returns,
  Valid,
  ValidationModule,
} from 'nestjs-constraints';
import { map } from 'rxjs';

const TEXTS = ['a', 'b', '_c'];
const NESTED = { one: (dto) => dto, list: (dto) => [dto], record: (dto) => recordOf(dto), data: () => Object };
const KEYS = [...TEXTS, ...Object.keys(NESTED)];
const RESULTS = 6;

function randomFrom(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
  const chance = (probability) => next() < probability;
  const pick = (choices) => choices[Math.floor(next() * choices.length)];
  /** Each option is set with its probability, to one of its values. */
  const options = (table) =>
    Object.fromEntries(
      Object.entries(table).flatMap(([name, [probability, ...values]]) =>
        chance(probability) ? [[name, pick(values)]] : [],
      ),
    );
  return { chance, pick, options };
}

const DIRECTION = { toPlainOnly: [0.2, true, true, false], toClassOnly: [0.2, true, true, false] };
const SELECTION = { groups: [0.25, ['x'], ['y'], ['x', 'y'], []], since: [0.15, 0, 1, 2], until: [0.15, 1, 2, 3] };
const MASKS = [() => '***', () => undefined, ({ value, obj }) => (obj.isPrivate ? null : value)];

class Case {
  #count = 0;

  constructor(seed) {
    this.random = randomFrom(seed);
    // Most of what changes a value is refused, so a case has little or none of it.
    this.changes = this.random.pick([0, 0.02, 0.06]);
    this.exposure = this.random.pick([0.2, 0.9]);
    this.levels = [];
    for (const depth of [2, 1, 0]) this.levels[depth] = this.#classesAt(depth);
  }

  #decorate(target, depth) {
    const { chance, pick, options } = this.random;
    const { prototype } = target;
    const below = this.levels[depth + 1]?.all ?? [Object];
    if (chance(0.1)) Exclude(options(DIRECTION))(target);
    if (chance(0.1)) Expose(options(SELECTION))(target);
    for (const key of KEYS) {
      if (chance(0.06)) Exclude(options(DIRECTION))(prototype, key);
      if (chance(this.exposure))
        Expose(options({ ...DIRECTION, ...SELECTION, name: [this.changes, 'renamed', 'b'] }))(prototype, key);
      if (chance(this.changes)) Transform(pick(MASKS), options({ ...DIRECTION, ...SELECTION }))(prototype, key);
      if (key === 'record' && chance(0.5)) Reflect.defineMetadata('design:type', Map, prototype, key);
      const [type, conversion] = [pick(below), pick([String, Number, Boolean, Date, Object])];
      const discriminator = { property: 'kind', subTypes: below.map((value) => ({ value, name: 'variant' })) };
      if (chance(['one', 'list'].includes(key) ? 0.3 : this.changes * 3)) Type(() => type)(prototype, key);
      if (chance(this.changes / 2)) Type(() => conversion)(prototype, key);
      if (chance(this.changes / 4)) Type(({ object }) => (object.isPrivate ? type : undefined))(prototype, key);
      if (chance(this.changes / 2)) Type(() => type, { discriminator })(prototype, key);
    }
    if (chance(this.changes * 3)) {
      Object.defineProperty(prototype, 'computed', {
        get() {
          return this.isPrivate ? '***' : this.b;
        },
      });
      Expose(options({ ...SELECTION, name: [0.5, 'a'] }))(prototype, 'computed');
    }
    return target;
  }

  #classesAt(depth) {
    const { chance, pick } = this.random;
    const inner = this.levels[depth + 1]?.dto;
    class Declared {}
    for (const key of TEXTS) Valid(() => String)(Declared.prototype, key);
    for (const [key, typeOf] of Object.entries(NESTED))
      if (inner && chance(0.7)) Valid(() => typeOf(inner))(Declared.prototype, key);
    if (chance(0.4)) JsonProperty('renamed')(Declared.prototype, pick(KEYS.slice(0, 3)));
    this.#decorate(Declared, depth);
    const dto = pick([
      () => Declared,
      () => this.#decorate(class Extended extends Declared {}, depth),
      () => OmitType(Declared, ['b']),
    ])();
    const entity = this.#decorate(class Entity {}, depth);
    const subclass = this.#decorate(class Subclass extends pick([entity, dto]) {}, depth);
    return { dto, all: [dto, entity, subclass, class Bare {}] };
  }

  /** Each text is unique, and starts with its key. */
  result(depth = 0) {
    const { chance, pick } = this.random;
    const texts = () => Object.fromEntries(TEXTS.map((key) => [key, `${key}#${this.#count++}`]));
    const object = Object.assign(new (pick([Object, ...this.levels[depth].all]))(), texts(), { isPrivate: true });
    if (depth === 2) return object;
    const entries = [['a', this.result(depth + 1)]];
    return Object.assign(object, {
      one: this.result(depth + 1),
      list: [this.result(depth + 1), this.result(depth + 1)],
      record: chance(0.3) ? new Map(entries) : Object.fromEntries(entries),
      data: texts(),
    });
  }

  serializerOptions() {
    return this.random.options({
      groups: [0.4, ['x'], ['y', 'z'], []],
      version: [0.3, 0, 1, 2, 3],
      excludePrefixes: [0.2, ['_'], ['l', '_'], []],
      excludeExtraneousValues: [0.2, true, true, false],
      strategy: [0.1, 'excludeAll', 'exposeAll'],
      type: [0.12, ...this.levels[0].all],
      enableCircularCheck: [0.1, true],
      enableImplicitConversion: [0.1, true],
      exposeDefaultValues: [0.1, true],
      exposeUnsetFields: [0.1, false],
      ignoreDecorators: [0.02, true, false],
      targetMaps: [0.01, [{ target: this.levels[0].dto, properties: { one: this.levels[1].all[1] } }]],
    });
  }

  /** A serializer in any place, with options from any place, and other interceptors on either side of it. */
  module() {
    const { chance, pick } = this.random;
    const isList = chance(0.3);
    const results = Array.from({ length: RESULTS }, () => (isList ? [this.result()] : this.result()));
    class Replies {
      before() {
        return results[Replies.index];
      }
      after() {
        return results[Replies.index];
      }
    }
    const serializer = () => {
      const options = chance(0.5) ? this.serializerOptions() : {};
      class Preset extends ClassSerializerInterceptor {
        constructor() {
          super(new Reflector(), options);
        }
      }
      class Overriding extends ClassSerializerInterceptor {
        serialize(response, given) {
          return super.serialize(response, { ...given, excludeExtraneousValues: true });
        }
      }
      if (chance(0.03)) return new Overriding(new Reflector());
      return pick([ClassSerializerInterceptor, Preset, new ClassSerializerInterceptor(new Reflector(), options)]);
    };
    const envelope = { intercept: (_context, next) => next.handle().pipe(map((payload) => ({ payload }))) };
    const places = [[], [], []];
    for (const each of [serializer(), chance(0.3) && envelope, chance(0.2) && serializer()]) {
      if (each) pick(places)[pick(['push', 'unshift'])](each);
    }
    const [global, onClass, onMethod] = places;
    const decorators = (interceptors) => [
      UseInterceptors(...interceptors),
      ...(chance(0.4) ? [SerializeOptions(this.serializerOptions())] : []),
    ];
    const shared = decorators(onMethod);
    const { dto } = this.levels[0];
    for (const [name, ...own] of [['before'], ['after', Returns(() => (isList ? [dto] : dto))]]) {
      const descriptor = Object.getOwnPropertyDescriptor(Replies.prototype, name);
      Reflect.decorate([Get(name), ...shared, ...own], Replies.prototype, name, descriptor);
    }
    Reflect.decorate([Controller(), ...decorators(onClass)], Replies);
    const providers = global.map((each) => ({
      provide: APP_INTERCEPTOR,
      [typeof each === 'function' ? 'useClass' : 'useValue']: each,
    }));
    class App {}
    Module({ imports: [ValidationModule.forRoot()], controllers: [Replies], providers })(App);
    return { App, select: (index) => (Replies.index = index) };
  }
}

/** Each text of a result in a reply, with the key that it is sent under. */
function textsIn(json) {
  return [...json.matchAll(/"([^"]+)":"(([^"#]+)#\d+)"/g)].map(([, key, text, property]) => ({ key, text, property }));
}

function compare(before, after, totals, where) {
  const [shown, sent] = [textsIn(before), textsIn(after)];
  for (const { key, text, property } of sent) {
    const keys = shown.filter((each) => each.text === text).map((each) => each.key);
    assert.ok(keys.length > 0, `${where}: ${text} was hidden, and is sent.\n${before}\n${after}`);
    assert.ok(keys.includes(key) || keys.includes(property), `${where}: ${text} lost its name.\n${before}\n${after}`);
  }
  totals.compared++;
  totals.sent += sent.length;
}

/** Throws at the first reply that sends what its twin hid. The totals show that the cases were not all refused. */
export async function compareWithSerializer(seed, count) {
  const totals = { refusedAtStart: 0, refusedReplies: 0, compared: 0, sent: 0 };
  let handle;
  const server = createServer((request, response) => handle(request, response)).listen(0, '127.0.0.1');
  // On a busy machine the server could close an idle connection just as it is used again.
  server.keepAliveTimeout = 0;
  await once(server, 'listening');
  const get = async (path) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/${path}`);
    const text = await response.text();
    return response.ok ? text : undefined;
  };
  try {
    for (let index = 0; index < count; index++) {
      const { App, select } = new Case(seed * 1_000_003 + index).module();
      const adapter = new ExpressAdapter();
      let app;
      try {
        app = await NestFactory.create(App, adapter, { logger: false, abortOnError: false });
        await app.init();
      } catch (error) {
        if (!(error instanceof DeclarationError)) throw error;
        totals.refusedAtStart++;
        continue;
      }
      handle = adapter.getInstance();
      for (let result = 0; result < RESULTS; result++) {
        select(result);
        const after = await get('after');
        // The interceptor itself throws on some results, such as one outside a discriminator's classes.
        const before = after && (await get('before'));
        if (!after) totals.refusedReplies++;
        else if (before) compare(before, after, totals, `seed ${seed}, case ${index}`);
      }
      await app.close();
    }
  } finally {
    server.close().closeAllConnections();
  }
  return totals;
}
