// Replies and services are checked on each Nest.
import assert from 'node:assert/strict';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, Get, Inject, Injectable, Query as QueryString, Scope } from '@nestjs/common';
import { GraphQLModule, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { MessagePattern } from '@nestjs/microservices';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { JsonProperty, NotBlank, NotNull, Positive, Returns, Validated, ValidationModule } from 'nestjs-constraints';
import { of } from 'rxjs';
import { mixIn } from './controller-shapes.js';
import { describe, it, PLATFORMS, same, serve } from './harness.js';
import { connect, overSocketIo, overTcp } from './message-transports.js';

const FAILED = [500, { statusCode: 500, message: 'Internal server error' }];
const stored = (name) => ({ name, id: 1, hash: 'secret' });

class UserDto {
  @NotBlank() name!: string;
  @NotNull() @JsonProperty('user_id') id!: number;
}

class Users {
  @Get('one') @Returns(() => UserDto) async one(@QueryString('name') name: string) {
    return stored(name);
  }
  @Get('stream') @Returns(() => [UserDto]) stream(@QueryString('name') name: string) {
    return of([stored(name)]);
  }
}

@Controller('plain')
class PlainUsers extends Users {}

@Controller({ path: 'scoped', scope: Scope.REQUEST })
class ScopedUsers extends Users {}

@Controller('mixed')
class MixedUsers {}
mixIn(Users, MixedUsers);

@Validated()
class Till {
  double(@Positive() cents: number) {
    return cents * 2;
  }
}

const TILLS = {
  singleton: { useClass: Till },
  scoped: { useClass: Till, scope: Scope.REQUEST },
  transient: { useClass: Till, scope: Scope.TRANSIENT },
  factory: { useFactory: async () => new Till() },
  value: { useValue: new Till() },
};

function tillController(token: string) {
  @Controller(`till/${token}`)
  class Tills {
    constructor(@Inject(token) private readonly till: Till) {}

    @Get() double(@QueryString('cents') cents: number) {
      return { cents: this.till.double(cents) };
    }
  }
  return Tills;
}

@Resolver('User')
@Injectable()
class UserResolver {
  @Query('good') @Returns(() => UserDto) good() {
    return stored('a');
  }
  @Query('bad') @Returns(() => UserDto) bad() {
    return stored(' ');
  }
  @ResolveField('hasHash') hasHash(user) {
    return 'hash' in user;
  }
}

for (const platform of PLATFORMS) {
  describe(`replies and services on ${platform}`, () => {
    const typeDefs = 'type User { id: Int, hasHash: Boolean } type Query { good: User, bad: User }';
    const served = serve(platform, {
      imports: [ValidationModule.forRoot({ strict: true }), GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs })],
      controllers: [PlainUsers, ScopedUsers, MixedUsers, ...Object.keys(TILLS).map(tillController)],
      providers: [UserResolver, ...Object.entries(TILLS).map(([provide, how]) => ({ provide, ...how }))],
    });

    for (const path of ['plain', 'scoped', 'mixed']) {
      it(`a ${path} controller sends only the declared fields, or fails`, async () => {
        same(await served.send(`GET /${path}/one?name=a`), [200, { name: 'a', user_id: 1 }]);
        same(await served.send(`GET /${path}/stream?name=a`), [200, [{ name: 'a', user_id: 1 }]]);
        same(await served.send(`GET /${path}/one?name=`), FAILED);
      });
    }

    for (const token of Object.keys(TILLS)) {
      it(`a ${token} provider checks its calls`, async () => {
        same(await served.send(`GET /till/${token}?cents=2`), [200, { cents: 4 }]);
        same(await served.send(`GET /till/${token}?cents=0`), FAILED);
      });
    }

    it("a resolver's result is checked, and stays whole for its field resolvers", async () => {
      const [, reply] = await served.send('POST /graphql', { query: '{ good { id hasHash } bad { id } }' });
      same(reply.data, { good: { id: 1, hasHash: true }, bad: null });
      same(reply.errors[0].path, ['bad']);
    });
  });
}

@Controller()
class UserMessages {
  @MessagePattern('user') @Returns(() => UserDto) find(message) {
    return stored(message.name);
  }
}

@WebSocketGateway()
class UserGateway {
  @SubscribeMessage('user') @Returns(() => UserDto) find(_client, message) {
    return stored(message.name);
  }
}

for (const [name, open, metadata] of [
  ['TCP', overTcp, { controllers: [UserMessages] }],
  ['socket.io', overSocketIo, { providers: [UserGateway] }],
] as const) {
  describe(`a result over ${name}`, () => {
    const connection = connect(() => open({ imports: [ValidationModule.forRoot()], ...(metadata as object) }));

    it('is checked, and not changed', async () => {
      same(await connection.send('user', { name: 'a' }), stored('a'));
      const { error } = (await connection.send('user', { name: ' ' })) as { error };
      assert.equal(error.message, 'Internal server error');
    });
  });
}
