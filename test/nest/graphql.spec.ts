import { describe, expect, it } from '@jest/globals';
import { ApolloDriver } from '@nestjs/apollo';
import { Inject, Injectable, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import {
  Args,
  ArgsType,
  Field,
  GraphQLModule,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import {
  Assert,
  Conventions,
  eitherOf,
  Max,
  Min,
  NotBlank,
  Positive,
  Size,
  Trim,
  Valid,
  ValidatedBy,
  ValidationException,
} from 'nestjs-constraints';
import { PLATFORMS, problemsAtStart, refusal, serve, starter } from './app.js';

@Injectable({ scope: Scope.REQUEST })
class OwnShelf {
  constructor(@Inject(REQUEST) private readonly context) {}
  isValid(shelf, { request }) {
    return shelf === this.context.req.headers['x-shelf'] && request === this.context.req;
  }
}
@InputType()
class AuthorInput {
  @Field() @Trim() @NotBlank() name!: string;
}
@InputType()
class BookInput {
  @Field() @Size({ max: 5 }) title!: string;
  @Field(() => Date, { nullable: true }) @Valid() printed?: Date;
  @Field(() => [AuthorInput], { nullable: true }) @Valid(() => [AuthorInput]) authors?: AuthorInput[];
  @Field({ nullable: true }) @ValidatedBy(OwnShelf) shelf?: string;
}
@InputType()
class BareInput {
  @Field() author!: AuthorInput;
}
@ArgsType()
class PageArgs {
  @Field(() => Int, { nullable: true }) @Max(50) take: number = 10;
}
@ObjectType()
class Book {
  @Field() title!: string;
}

@Resolver(() => Book)
class BookResolver {
  @Query(() => [Book]) books(@Args() page: PageArgs) {
    return [{ title: `${page instanceof PageArgs} ${page.take}` }];
  }
  @Query(() => String) book(@Args('id', { type: () => Int }) @Positive() id: number) {
    return String(id);
  }
  @Mutation(() => String) add(@Args('input') input: BookInput) {
    return JSON.stringify([input.authors?.[0] instanceof AuthorInput, input]);
  }
  @Mutation(() => String) bare(
    @Args('input') _input: BareInput,
    @Args('other', { type: () => BookInput, nullable: true }) _other: BookInput | null,
  ) {
    return '';
  }
  @ResolveField(() => String) excerpt(
    @Parent() book: Book,
    @Args('length', { type: () => Int }) @Min(1) length: number,
  ) {
    if (length === 13) throw new ValidationException([{ path: 'length', message: 'is unlucky' }]);
    return book.title.slice(0, length);
  }
}

@InputType()
class MoveInput {
  @Field(() => [ID]) @Valid(() => [Number]) ids!: number[];
  @Field(() => ID, { nullable: true }) @Valid() code?: string;
  @Field(() => ID, { nullable: true }) @Valid(() => eitherOf(Number, String)) key?: number | string;
}
@ArgsType()
class ShelfArgs {
  @Field(() => ID) @Positive() shelf!: number;
}
const isNot = (name) => Assert((value, { parameter }) => value !== parameter(name));
@Resolver()
class ShelfResolver {
  @Query(() => String) shelf(@Args('id', { type: () => ID }) @Positive() id: number) {
    return JSON.stringify(id);
  }
  @Query(() => String) moved(@Args() { shelf }: ShelfArgs, @Args('input') input: MoveInput) {
    return JSON.stringify([shelf, input]);
  }
  @Query(() => Int) swap(
    @Args('from', { type: () => ID }) @Positive() _from: number,
    @Args('to') @isNot('from') to: number,
  ) {
    return to;
  }
  @Query(() => Int) leave(@Args() _args: ShelfArgs, @Args('to') @isNot('shelf') to: number) {
    return to;
  }
}

const graphQl = (more) =>
  GraphQLModule.forRoot({
    driver: ApolloDriver,
    graphiql: false,
    includeStacktraceInErrorResponses: false,
    context: (first) => ({ req: first.req ?? first }),
    ...more,
  });
const ask = async ({ http }, query, headers = {}) => {
  const { body } = await http.post('/graphql').set(headers).send({ query });
  return body.errors?.map(({ extensions }) => extensions) ?? body.data;
};
const refused = (response) => [{ code: 'BAD_REQUEST', originalError: refusal(response) }];

describe.each(PLATFORMS)('GraphQL on %s', (platform) => {
  describe('code first', () => {
    const served = serve(platform, {
      imports: [graphQl({ autoSchemaFile: true })],
      providers: [BookResolver, ShelfResolver, OwnShelf],
      options: { messages: { de: { Positive: 'muss positiv sein' } } },
    });

    it('binds an input type and the inputs in it', async () => {
      const { add } = await ask(
        served,
        'mutation { add(input: { title: "a", printed: "2026-01-02T00:00:00Z", authors: [{ name: " b " }] }) }',
      );
      expect(JSON.parse(add)).toEqual([
        true,
        { title: 'a', printed: '2026-01-02T00:00:00.000Z', authors: [{ name: 'b' }] },
      ]);
    });
    it('reports all that is wrong with an input in one error', async () => {
      expect(await ask(served, 'mutation { add(input: { title: "too long", authors: [{ name: "" }] }) }')).toEqual(
        refused({ 'input.title': 'size must be at most 5', 'input.authors[0].name': 'must not be blank' }),
      );
    });
    it('binds and checks an @ArgsType', async () => {
      expect(await ask(served, '{ books { title } }')).toEqual({ books: [{ title: 'true 10' }] });
      expect(await ask(served, '{ books(take: 51) { title } }')).toEqual(
        refused({ take: 'must be less than or equal to 50' }),
      );
    });
    it('checks one argument, in the language of the request', async () => {
      expect(await ask(served, '{ book(id: 0) }', { 'accept-language': 'de' })).toEqual(
        refused({ id: 'muss positiv sein' }),
      );
    });
    it('checks the arguments of a field resolver, and formats what it throws', async () => {
      expect(await ask(served, '{ books { excerpt(length: 2) } }')).toEqual({ books: [{ excerpt: 'tr' }] });
      expect(await ask(served, '{ books { excerpt(length: 0) } }')).toEqual(
        refused({ length: 'must be greater than or equal to 1' }),
      );
      expect(await ask(served, '{ books { excerpt(length: 13) } }')).toEqual(refused({ length: 'is unlucky' }));
    });
    it('gives a request-scoped validator class the context', async () => {
      const query = 'mutation { add(input: { title: "a", shelf: "top" }) }';
      expect(await ask(served, query, { 'x-shelf': 'top' })).toEqual({ add: '[false,{"title":"a","shelf":"top"}]' });
      expect(await ask(served, query, { 'x-shelf': 'low' })).toEqual(refused({ 'input.shelf': 'is not valid' }));
    });
    it('reads an ID as the number that is declared for it', async () => {
      expect(await ask(served, '{ shelf(id: "5") }')).toEqual({ shelf: '5' });
      expect(await ask(served, '{ shelf(id: 0) }')).toEqual(refused({ id: 'must be greater than 0' }));
      expect(await ask(served, '{ shelf(id: "five") }')).toEqual(refused({ id: 'must be a number' }));
      expect(await ask(served, '{ shelf(id: "") }')).toEqual(refused({ id: 'must be a number' }));
    });
    it('reads the IDs in an input and an @ArgsType, and leaves those that may be strings', async () => {
      expect(await ask(served, '{ moved(shelf: 1, input: { ids: [2, "3"], code: 4, key: 5 }) }')).toEqual({
        moved: '[1,{"ids":[2,3],"code":"4","key":"5"}]',
      });
    });
    it('gives a rule another argument through context.parameter', async () => {
      expect(await ask(served, '{ swap(from: 1, to: 2) leave(shelf: 1, to: 3) }')).toEqual({ swap: 2, leave: 3 });
      expect(await ask(served, '{ swap(from: 1, to: 1) }')).toEqual(refused({ to: 'is not valid' }));
      expect(await ask(served, '{ leave(shelf: 1, to: 1) }')).toEqual(refused({ to: 'is not valid' }));
    });
    it('warns of an argument whose type may hide a DTO', () => {
      expect(served.warnings).toEqual([
        expect.stringMatching(/^BookResolver\.bare\(parameter 1\): nothing checks it, as BareInput has no rules/),
        expect.stringMatching(/^BookResolver\.bare\(parameter 2\): nothing checks it, as its type is not known/),
      ]);
    });
  });

  describe('schema first', () => {
    const start = starter(platform);
    const imports = () => [graphQl({ typeDefs: 'type Query { count(take: Int): String }' })];
    const TOO_MANY = refused({ take: 'must be less than or equal to 50' });
    const countResolver = () => {
      @Resolver()
      class CountResolver {
        @Query('count') count(@Args() page: PageArgs) {
          return String(page.take);
        }
      }
      return CountResolver;
    };
    const later = (Made) => async () => (await new Promise(setImmediate), new Made());

    it.each([
      ['a factory', (Made) => ({ provide: Made, useFactory: later(Made) })],
      ['a factory whose token is not its class', (Made) => ({ provide: 'resolver', useFactory: later(Made) })],
      ['a value', (Made) => ({ provide: 'resolver', useValue: new Made() })],
      ['another token', (Made) => ({ provide: 'resolver', useClass: Made })],
    ])('checks a resolver that is provided by %s', async (_name, providerOf) => {
      const served = await start({ imports: imports(), providers: [providerOf(countResolver())] });
      expect(await ask(served, '{ count(take: 51) }')).toEqual(TOO_MANY);
    });
    it('checks a resolver without parameter decorators', async () => {
      @Resolver()
      class Positional {
        @Query('count') count(_root, page: PageArgs, context, info) {
          return `${page.take} ${context.req.method} ${info.fieldName}`;
        }
      }
      const served = await start({ imports: imports(), providers: [Positional] });
      expect(await ask(served, '{ count }')).toEqual({ count: '10 POST count' });
      expect(await ask(served, '{ count(take: 51) }')).toEqual(TOO_MANY);
    });
  });
});

it('refuses the convention naming on an input, whose keys the schema names', async () => {
  @InputType()
  @Conventions({ naming: 'snake_case' })
  class RenamedInput {
    @Field() @NotBlank() firstName!: string;
  }
  @Resolver()
  class RenamedResolver {
    @Query(() => String) greet(@Args('input') input: RenamedInput) {
      return input.firstName;
    }
  }
  expect(await problemsAtStart({ providers: [RenamedResolver] })).toEqual([
    expect.stringContaining("RenamedInput has @Conventions with naming, but GraphQL's schema names the keys."),
  ]);
});
