// The kinds of value that a result can hold, besides plain data.
import { createHook } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { ApolloDriver } from '@nestjs/apollo';
import { ClassSerializerInterceptor, Controller, Get, NotFoundException, UseInterceptors } from '@nestjs/common';
import { Field, GraphQLModule, ObjectType, Query, Resolver, Subscription } from '@nestjs/graphql';
import { Exclude } from 'class-transformer';
import { Decimal } from 'decimal.js';
import { Assert, Convert, NotBlank, NotNull, recordOf, Returns, Valid } from 'nestjs-constraints';
import { of } from 'rxjs';
import { describe, expect, it } from '@jest/globals';
import { readReference } from '../../src/declaration/read/read-root.js';
import { Engine } from '../../src/engine/engine.js';
import { ReplyCompiler } from '../../src/engine/replies/reply-compiler.js';
import { PLATFORMS, problemsAtStart, starter } from './app.js';

const BARE_500 = { statusCode: 500, message: 'Internal server error' };
const ADA = { name: 'Ada' };
const later = (value) => new Promise((resolve) => setTimeout(resolve, 5, value));

class User {
  @NotBlank() name!: string;
}
class Note {
  @Valid(() => String) text?: string;
  @Valid(() => Note) next?: Note;
}

describe.each(PLATFORMS)('a result on %s', (platform) => {
  const start = starter(platform);
  async function request(type, produce, ...interceptors) {
    @Controller()
    class Replies {
      @Get() @UseInterceptors(...interceptors) @Returns(() => type) reply() {
        return produce();
      }
    }
    const { http, errors } = await start({ controllers: [Replies] });
    return Object.assign(await http.get('/'), { errors });
  }
  /** The body, or for a bare 500 what was logged. */
  async function replyTo(type, produce) {
    const { status, body, errors } = await request(type, produce);
    if (status === 200) return body;
    expect(body).toEqual(BARE_500);
    return errors.join().replace('Replies.reply returned a result that breaks its @Returns: ', '');
  }

  it('has its promises awaited at any depth, and each getter is read once', async () => {
    const seen = [];
    @Assert((team) => seen.push(team.lead.name) > 0)
    class Team {
      @Valid() lead!: User;
      @Valid(() => [User]) members!: User[];
      @Valid() deputy?: User;
      @Convert((text) => new Decimal(text), { from: () => String, to: (budget) => budget.toFixed(1) }) budget!: Decimal;
    }
    const reads = [];
    class Row {
      get lead() {
        reads.push('lead');
        return later({ name: later('Ada'), hash: 'secret' });
      }
      get members() {
        reads.push('members');
        return later([later(ADA), ADA]);
      }
      get undeclared() {
        return reads.push('undeclared');
      }
      deputy = later(null);
      budget = later(new Decimal(2));
    }
    expect(await replyTo(Team, () => new Row())).toEqual({
      lead: ADA,
      members: [ADA, ADA],
      deputy: null,
      budget: '2.0',
    });
    expect([reads, seen]).toEqual([['lead', 'members'], ['Ada']]);
  });

  it('has the value of a promise checked, and hidden by its own class', async () => {
    class Row {
      @Exclude() text = 'secret';
    }
    expect(await replyTo(User, () => ({ name: later(' ') }))).toBe('name (NotBlank).');
    expect(await replyTo(Note, () => ({ next: later(new Row()) }))).toEqual({ next: {} });
  });

  it('has a promise awaited that a getter makes anew in a new object', async () => {
    const row = {
      get next() {
        return { text: later('a') };
      },
    };
    expect(await replyTo(Note, () => row)).toEqual({ next: { text: 'a' } });
  });

  it('fails as a rejected promise does, and leaves no rejection unhandled', async () => {
    const unhandled = [];
    const note = (reason) => unhandled.push(reason);
    process.on('unhandledRejection', note);
    const rows = () =>
      Array.from({ length: 300 }, (_, index) => ({
        name: index < 200 ? later('Ada') : Promise.reject(new Error('The query failed.')),
      }));
    try {
      expect(await replyTo([User], rows)).toBe('Error: The query failed.');
      expect(await replyTo([User], () => [Promise.reject(new Error())])).toBe('[0] (Type).');
      expect((await request(User, () => ({ name: Promise.reject(new NotFoundException()) }))).status).toBe(404);
    } finally {
      process.off('unhandledRejection', note);
    }
    expect(unhandled).toEqual([]);
  });

  it('ends where lazy relations lead back to each other', async () => {
    class Person {
      @Valid(() => [Person]) friends?: Person[];
    }
    let queries = 0;
    class Row {
      get friends() {
        queries++;
        return Promise.resolve([new Row(), new Row(), new Row()]);
      }
    }
    expect(await replyTo(Person, () => new Row())).toMatch(/^its promises keep leading to more promises/);
    expect(queries).toBeLessThan(30_000);
  });

  it('is refused with what to declare if it holds a Decimal or a Uint8Array', async () => {
    expect(await replyTo([User], () => [{ name: new Decimal(7) }, { name: new Uint8Array(1) }])).toBe(
      '[0].name (Type), [1].name (Type). ' +
        'To send a Decimal, declare the field with that type and @Convert(read, { from, to }). ' +
        'To send a Uint8Array, declare the field with that type and @Convert(read, { from, to }).',
    );
  });

  it('has a Uint8Array sent once it is declared so', async () => {
    class Key {
      @Convert((hex) => Buffer.from(hex, 'hex'), { from: () => String, to: (key) => Buffer.from(key).toString('hex') })
      bytes!: Uint8Array;
    }
    expect(await replyTo(Key, () => ({ bytes: new Uint8Array([1, 255]) }))).toEqual({ bytes: '01ff' });
  });

  it.each([NaN, Infinity, -Infinity])(
    'is refused if it holds %d as plain JSON, which would send null',
    async (number) => {
      class Bag {
        @Valid(() => Object) data?: unknown;
        @Valid(() => recordOf(Object)) record?: unknown;
      }
      expect(await replyTo(Bag, () => ({ data: { list: [number] }, record: { key: number } }))).toBe(
        'data (PlainJson), record.key (PlainJson).',
      );
    },
  );

  it('is refused with a cause if it is or holds a stream', async () => {
    const readable = Readable.from([{ text: 'a' }]);
    async function* notes() {
      yield { text: 'a' };
    }
    const streams = [readable, notes(), new Response('a'), new ReadableStream(), { [Symbol.asyncIterator]: notes }];
    for (const stream of streams) expect(await replyTo(Note, () => stream)).toMatch(/^A stream, an async iterator or/);
    expect(readable.destroyed).toBe(true);
    for (const next of [Readable.from([]), of({})])
      expect(await replyTo(Note, () => ({ next }))).toMatch(/^next \(Type\)\. A stream, /);
    expect(await replyTo(Note, () => ({ text: 'a page', [Symbol.asyncIterator]: notes }))).toEqual({ text: 'a page' });
  });

  it('is JSON if it is a date, with a serializer or without', async () => {
    for (const interceptors of [[], [ClassSerializerInterceptor]]) {
      const { type, text } = await request(Date, () => new Date(0), ...interceptors);
      expect([type, text]).toEqual(['application/json', '"1970-01-01T00:00:00.000Z"']);
    }
  });
});

it('a result without promises is sent without making one', () => {
  const compiler = new ReplyCompiler(new Engine({}), { hides: () => false, transformsReplies: () => false }, () => {});
  const reply = compiler.compile(readReference([Note]), [], true);
  const made = [];
  const hook = createHook({ init: (_id, type) => void made.push(type) }).enable();
  const sent = reply.send([{ text: 'a', next: { hash: 'secret' } }], { view: compiler.defaultView, groups: [] });
  hook.disable();
  expect([sent, made]).toEqual([[{ text: 'a', next: {} }], []]);
});

describe('a GraphQL result', () => {
  const start = starter('express');
  const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false })];

  @ObjectType()
  class Writer {
    @Field() @NotBlank() name!: string;
  }
  @ObjectType()
  class Novel {
    @Field(() => Writer) @NotNull() @Valid(() => Writer) writer!: unknown;
  }

  it('has the promises in its fields awaited and checked', async () => {
    let name = 'Ada';
    @Resolver()
    class Novels {
      @Query(() => [Novel]) @Returns(() => [Novel]) novels() {
        const row = {
          get writer() {
            return later({ name });
          },
        };
        return [row, later(row)];
      }
    }
    const { http, errors } = await start({ imports, providers: [Novels] });
    const ask = async () => (await http.post('/graphql').send({ query: '{ novels { writer { name } } }' })).body;
    expect(await ask()).toEqual({ data: { novels: [{ writer: ADA }, { writer: ADA }] } });
    name = ' ';
    expect((await ask()).data).toBeNull();
    expect(errors[0]).toContain('[0].writer.name (NotBlank)');
  });

  it('cannot be that of a subscription', async () => {
    @Resolver()
    class Events {
      @Subscription(() => Novel) @Returns(() => Novel) published() {}
    }
    expect(await problemsAtStart({ providers: [Events] })).toEqual([
      expect.stringMatching(/^Events\.published: a subscription returns an iterator/),
    ]);
  });
});
