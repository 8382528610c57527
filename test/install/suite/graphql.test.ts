// Resolvers are checked however they are built and provided, and the app's own code cannot tell.
import { ApolloDriver } from '@nestjs/apollo';
import { Injectable, Scope, ValidationPipe } from '@nestjs/common';
import { Args, GraphQLModule, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { IsEmail } from 'class-validator';
import { NotBlank, ValidationModule } from 'nestjs-constraints';
import { mixIn } from './controller-shapes.js';
import { describe, it, PIPE_OPTIONS, PLATFORMS, refusal, same, serve } from './harness.js';
import { withoutTags, Witness } from './witness.js';

const ITEM = { name: 'a' };
const BLANK = { error: refusal({ name: 'must not be blank' }) };
const typeDefs = `
  type Shelf { decorated(name: String, admin: String): String, positional(name: String, admin: String): String }
  type Query {
    shelf: Shelf
    decorated(name: String, admin: String): String
    positional(name: String, admin: String): String
    bare(name: String, admin: String): String
  }`;

class ItemArgs {
  @NotBlank() name!: string;
}
class BareArgs {
  name!: string;
}

function resolverClass(witness: Witness) {
  const answer = (item, args) => (witness.note('handler', args), JSON.stringify(item));
  @Resolver('Shelf')
  class Shelves {
    @Query('shelf') shelf() {
      return {};
    }
    @Query('decorated') decorated(@Args() item: ItemArgs) {
      return answer(item, arguments);
    }
    @Query('positional') positional(_root: unknown, item: ItemArgs) {
      return answer(item, arguments);
    }
    @Query('bare') bare(@Args() item: BareArgs) {
      return answer(item, arguments);
    }
    @ResolveField('decorated') decoratedField(@Args() item: ItemArgs) {
      return answer(item, arguments);
    }
    @ResolveField('positional') positionalField(_shelf: unknown, item: ItemArgs) {
      return answer(item, arguments);
    }
  }
  return Shelves;
}

const PROVIDERS = {
  'is plain': (target) => target,
  'is request-scoped': (target) => (Injectable({ scope: Scope.REQUEST })(target), target),
  'has its methods from a mixin': (target) => {
    @Resolver('Shelf')
    class Mixed {}
    return mixIn(target, Mixed);
  },
  'is provided under a name': (target) => ({ provide: 'shelves', useClass: target }),
  'is provided as a value': (target) => ({ provide: 'shelves', useValue: new target() }),
  'comes from a factory that takes its time': (target) => ({
    provide: 'shelves',
    useFactory: () => new Promise((resolve) => setTimeout(resolve, 10, new target())),
  }),
};

const graphQl = (options) => GraphQLModule.forRoot({ driver: ApolloDriver, playground: false, ...options });

function appOf(platform: string, provide, ours) {
  const witness = new Witness();
  const { send } = serve(
    platform,
    { imports: [graphQl({ typeDefs }), ...ours], providers: [provide(resolverClass(witness))] },
    (app) =>
      void app.useGlobalGuards(witness.guard).useGlobalInterceptors(witness.interceptor).useGlobalPipes(witness.pipe),
  );
  /** `path` is a field of the query, or of its shelf. */
  return (path: string, args: string, change?) =>
    witness.watch(async () => {
      const [field, inner] = path.split('.');
      const query = inner ? `{ shelf { answer: ${inner}(${args}) } }` : `{ answer: ${field}(${args}) }`;
      const [, { data, errors }] = await send('POST /graphql', { query });
      return errors ? { error: errors[0].extensions.originalError } : JSON.parse((data.shelf ?? data).answer);
    }, change);
}

for (const [index, [name, provide]] of Object.entries(PROVIDERS).entries()) {
  const platform = PLATFORMS[index % PLATFORMS.length];

  describe(`on ${platform}, a resolver that ${name}`, () => {
    const ask = appOf(platform, provide, [ValidationModule.forRoot()]);
    const askWithoutModule = appOf(platform, provide, []);
    const ARGUMENTS = {
      decorated: [ITEM],
      positional: ['undefined', ITEM, 'object', 'object'],
      'shelf.decorated': [ITEM],
      'shelf.positional': ['object', ITEM, 'object', 'object'],
    };

    for (const [path, args] of Object.entries(ARGUMENTS)) {
      it(`checks ${path}`, async () => {
        const { reply, handled } = await ask(path, 'name: ""');
        same([reply, handled], [BLANK, []]);
        same((await ask(path, 'name: "a", admin: "yes"')).reply, ITEM);
        same((await askWithoutModule(path, 'name: ""')).reply, { name: '' });
      });
      it(`shows the guard, interceptor, pipe and handler of ${path} what they see without the module`, async () => {
        const seen = await ask(path, 'name: "a"');
        same(seen.handled, [args]);
        same(seen, await askWithoutModule(path, 'name: "a"'));
      });
    }

    it('binds what its pipe returns', async () => {
      for (const path of ['decorated', 'shelf.decorated']) {
        same((await ask(path, 'name: "<b>a</b>"', withoutTags)).reply, ITEM);
        same((await ask(path, 'name: "<b></b>"', withoutTags)).reply, BLANK);
      }
    });
    it('answers as without the module where it has none of our decorators', async () => {
      const seen = await ask('bare', 'name: "", admin: "yes"');
      same(seen.reply, { name: '', admin: 'yes' });
      same(seen, await askWithoutModule('bare', 'name: "", admin: "yes"'));
    });
  });
}

describe('a resolver under a name, with an input of class-validator', () => {
  class OldArgs {
    @IsEmail() email!: string;
  }
  @Resolver()
  class Invitations {
    @Query('invite') invite(@Args() { email }: OldArgs) {
      return email;
    }
  }
  const { send } = serve('express', {
    imports: [
      ValidationModule.forRoot({ fallback: new ValidationPipe(PIPE_OPTIONS) }),
      graphQl({ typeDefs: 'type Query { invite(email: String): String }' }),
    ],
    providers: [{ provide: 'invitations', useClass: Invitations }],
  });

  it('is checked by the fallback', async () => {
    const [, { errors }] = await send('POST /graphql', { query: '{ invite(email: "a") }' });
    same(errors[0].extensions.originalError.message, ['email must be an email']);
  });
});
