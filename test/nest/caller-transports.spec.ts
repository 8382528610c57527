import { beforeEach, describe, expect, it } from '@jest/globals';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller } from '@nestjs/common';
import { Args, Field, GraphQLModule, InputType, Int, Query, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { NotBlank, OnlyInGroups, resultOf, Valid, ValidationException } from 'nestjs-constraints';
import { firstValueFrom } from 'rxjs';
import { io } from 'socket.io-client';
import { serve } from './app.js';

@InputType()
class Note {
  @Field() @NotBlank() text!: string;
  @Field(() => Int, { nullable: true }) @OnlyInGroups('admin') rank?: number;
}

function handle(note, rows) {
  if (note.text === 'rude') throw new ValidationException([{ path: 'text', message: 'is rude' }]);
  return JSON.stringify([note, rows?.map(({ valid }) => valid)]);
}

const rowsOf = () => [resultOf(Note)];

@Resolver()
class NoteResolver {
  @Query(() => String) add(
    @Args('note') note: Note,
    @Args('rows', { type: () => [Note], nullable: true }) @Valid(rowsOf) rows,
  ) {
    return handle(note, rows);
  }
}

@WebSocketGateway()
class NoteGateway {
  @SubscribeMessage('add') add(@MessageBody('note') note: Note, @MessageBody('rows') @Valid(rowsOf) rows) {
    return handle(note, rows);
  }
}

@Controller()
class NoteMessages {
  @MessagePattern('add') add(@Payload('note') note: Note, @Payload('rows') @Valid(rowsOf) rows) {
    return handle(note, rows);
  }
}

describe('the caller on other transports', () => {
  let refusals;
  beforeEach(() => void (refusals = []));
  const served = serve('express', {
    options: {
      resolveGroups: (request) => [request.headers['x-role']],
      onViolations: ([{ code }], { request }) => refusals.push([code, request?.headers['x-role']]),
    },
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, graphiql: false })],
    controllers: [NoteMessages],
    providers: [NoteResolver, NoteGateway],
    async prepare(app) {
      served.service = app.connectMicroservice({ transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } });
      await app.startAllMicroservices();
    },
  });

  /** Each returns the handler's result, or `undefined` for an error. */
  const senders = {
    async GraphQL(role, variables) {
      const query = 'query ($note: Note!, $rows: [Note!]) { add(note: $note, rows: $rows) }';
      return (await served.http.post('/graphql').set('x-role', role).send({ query, variables })).body.data?.add;
    },
    async WebSockets(role, message) {
      const socket = io(served.url, { transports: ['websocket'], forceNew: true, extraHeaders: { 'x-role': role } });
      const reply = new Promise((resolve) =>
        socket.on('exception', () => resolve(undefined)).emit('add', message, resolve),
      );
      return reply.finally(() => socket.close());
    },
    async TCP(_role, message) {
      const { port } = served.service.unwrap().address();
      const client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host: '127.0.0.1', port } });
      return firstValueFrom(client.send('add', message))
        .catch(() => undefined)
        .finally(() => client.close());
    },
  };

  describe.each(Object.keys(senders))('%s', (name) => {
    const send = senders[name];
    const hasRequest = name !== 'TCP';

    it('opens a field only by a request, and binds results', async () => {
      const message = { note: { text: 'a', rank: 1 }, rows: [{ text: 'a' }, { text: '' }] };
      expect(JSON.parse(await send('member', message))).toEqual([{ text: 'a' }, [true, false]]);
      expect(JSON.parse(await send('admin', message))[0]).toEqual(hasRequest ? message.note : { text: 'a' });
      expect(refusals).toEqual([]);
    });

    it.each([
      ['', 'NotBlank'],
      ['rude', 'Invalid'],
    ])('tells onViolations once of the text %j', async (text, code) => {
      expect(await send('member', { note: { text } })).toBeUndefined();
      expect(refusals).toEqual([[code, hasRequest ? 'member' : undefined]]);
    });
  });
});
