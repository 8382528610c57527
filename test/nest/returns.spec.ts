import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  HttpCode,
  Injectable,
  Post,
  Redirect,
  Render,
  Res,
  Sse,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import { Exclude, Transform } from 'class-transformer';
import { Decimal } from 'decimal.js';
import {
  Assert,
  AssertTrue,
  constrained,
  Convert,
  DateTimeFormat,
  Default,
  eitherOf,
  Email,
  GroupSequence,
  JsonProperty,
  Min,
  NotBlank,
  NotNull,
  recordOf,
  Returns,
  Size,
  Trim,
  tupleOf,
  Unbound,
  unionOf,
  UnknownProperties,
  Valid,
  ValidatedBy,
  ValueOfEnum,
} from 'nestjs-constraints';
import { map, of } from 'rxjs';
import { describe, expect, it } from '@jest/globals';
import { documentFor, ref } from '../swagger/document.js';
import { PLATFORMS, problemsAtStart, starter } from './app.js';

const SECRET = 'secret-hash';
const BARE_500 = { statusCode: 500, message: 'Internal server error' };

class User {
  @NotBlank() name!: string;
}
class UserRow {
  hash = SECRET;
  get name() {
    return 'Ada';
  }
  toJSON() {
    return { hash: SECRET };
  }
}
const ADA = { name: 'Ada' };

/** A controller whose one route gives what `produce` does. */
function returning(type, produce, options?, ...decorators) {
  @Controller()
  class Replies {
    @Get() @Returns(() => type, options) reply() {
      return produce();
    }
  }
  for (const decorate of decorators)
    decorate(Replies.prototype, 'reply', Object.getOwnPropertyDescriptor(Replies.prototype, 'reply'));
  return Replies;
}

describe.each(PLATFORMS)('@Returns on %s', (platform) => {
  const start = starter(platform);
  async function replyTo(type, result, options?, setup?) {
    const { http, errors } = await start({ controllers: [returning(type, () => result, options)], ...setup });
    const { status, body, text } = await http.get('/');
    expect(`${text} ${errors.join()}`).not.toContain(SECRET);
    return status === 200 ? body : { body, errors };
  }
  const failure = (places) => ({
    body: BARE_500,
    errors: [`Replies.reply returned a result that breaks its @Returns: ${places}.`],
  });

  it('sends only what is declared, at any depth and whatever the settings', async () => {
    @UnknownProperties('keep')
    class Team {
      @Valid() lead?: User;
      @Valid(() => [[User]]) rows?: User[][];
      @Valid(() => recordOf(User)) byId?: Record<string, User>;
      @Valid(() => tupleOf(eitherOf(String, User))) pair?: unknown;
      @Valid(() => unionOf('kind', { user: User }, { otherwise: Team })) owner?: unknown;
      @Unbound() token?: string;
    }
    class Admin extends User {
      @NotNull() hash = SECRET;
      @NotNull() missing!: string;
    }
    const [row, admin] = [new UserRow(), Object.assign(new Admin(), ADA)];
    const team = {
      lead: admin,
      rows: [[row]],
      byId: { 1: row },
      pair: [row],
      owner: { kind: 'user', ...ADA, hash: SECRET },
    };
    const result = { ...team, token: SECRET, hash: SECRET, toJSON: () => SECRET };
    expect(await replyTo(Team, result, undefined, { options: { unknownProperties: 'keep' } })).toEqual({
      lead: ADA,
      rows: [[ADA]],
      byId: { 1: ADA },
      pair: [ADA],
      owner: { kind: 'user', ...ADA },
    });
  });

  it('writes what binding would read, fills no default and trims nothing', async () => {
    class Order {
      @JsonProperty('placed_at') placedAt!: Date;
      @DateTimeFormat('dd/MM/yyyy') due!: Date;
      @ValueOfEnum({ LOW: 1 }, { by: 'name' }) level!: number;
      @Valid(() => [eitherOf(BigInt, null)]) ids!: (bigint | null)[];
      @Trim() note!: string;
      @Min(1) count: number = 1;
      @Unbound() @NotNull() id!: number;
      @Convert((text) => new Decimal(text), { from: () => String, to: (price) => price.toFixed(2) }) price!: Decimal;
      @Convert((users) => new Set(users), { from: () => [User], to: (users) => [...users] }) users!: Set<User>;
    }
    const day = new Date('2030-01-02');
    const order = {
      placedAt: day,
      due: day,
      level: 1,
      ids: [2n ** 64n, null],
      note: ' a ',
      id: 7,
      price: new Decimal(1),
      users: new Set([new UserRow()]),
    };
    expect(await replyTo(Order, order)).toEqual({
      placed_at: '2030-01-02T00:00:00.000Z',
      due: '02/01/2030',
      level: 'LOW',
      ids: ['18446744073709551616', null],
      note: ' a ',
      id: 7,
      price: '1.00',
      users: [ADA],
    });
  });

  it('answers a broken result with a bare 500, and logs paths and codes but no value', async () => {
    class Account {
      @Email({ message: '{value}' }) email!: string;
      @Valid(() => [User]) users!: User[];
    }
    expect(await replyTo(Account, { email: SECRET, users: [{ name: new UserRow() }] })).toEqual(
      failure('email (Email), users[0].name (Type)'),
    );
  });

  it('refuses null and nothing, unless they are optional', async () => {
    expect([await replyTo(User, null), await replyTo(User, undefined)]).toEqual([
      failure('the result (Type)'),
      failure('the result (Type)'),
    ]);
    const { http } = await start({ controllers: [returning(User, () => undefined, { optional: true })] });
    expect((await http.get('/').expect(200)).text).toBe('');
  });

  it('takes only plain JSON data for Object and for a record', async () => {
    class Bag {
      @Valid(() => Object) data?: unknown;
      @Valid(() => recordOf(Object)) record?: Record<string, unknown>;
    }
    const hidden = Object.defineProperty({ a: [1, null] }, 'toJSON', { value: () => SECRET });
    expect(await replyTo(Bag, { data: hidden, record: new Map([['k', 1]]) })).toEqual({
      data: { a: [1, null] },
      record: { k: 1 },
    });
    for (const inner of [new UserRow(), { toJSON: () => SECRET }, new Date(), 1n])
      expect(await replyTo(Bag, { data: { list: [inner] } })).toEqual(failure('data (PlainJson)'));
    expect(await replyTo(Bag, { record: new UserRow() })).toEqual(failure('record (Type)'));
  });

  it('ends at the depth where a result has a cycle', async () => {
    class Node {
      @Valid(() => [Node]) next?: Node[];
    }
    const node = { next: [] };
    node.next.push(node, node);
    expect((await replyTo(Node, node)).errors).toEqual([expect.stringMatching(/\(Depth\)\.$/)]);
  });

  it("leaves out what @Exclude hides, on the declared class or on the result's own", async () => {
    class Login extends User {
      @Exclude({ toPlainOnly: true }) @Size({ max: 1 }) password!: string;
      @NotNull() hash!: string;
    }
    class Row extends UserRow {
      @Exclude() override hash = SECRET;
      password = SECRET;
    }
    expect(await replyTo(Login, new Row())).toEqual(ADA);
  });

  it("warns once of a @Transform on the result's own class, which it does not run", async () => {
    class Row {
      @Transform(() => '***') name = 'Ada';
      @Transform(() => '***') hash = SECRET;
    }
    const { http, warnings } = await start({ controllers: [returning([User], () => [new Row(), ADA, new Row()])] });
    for (const _ of [1, 2]) await http.get('/').expect(200, [ADA, ADA, ADA]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Row\.name: @Returns does not run class-transformer's @Transform/),
    ]);
  });

  it('judges each element of a list by its own class', async () => {
    class Login extends User {
      @Size({ max: 99 }) hash?: string;
    }
    class Row extends UserRow {
      @Exclude() override hash = SECRET;
    }
    const shown = { ...ADA, hash: 'shown' };
    const [bare, withKey] = [
      Object.assign(Object.create(null), shown),
      Object.defineProperty(new Row(), '__proto__', { value: null }),
    ];
    expect(await replyTo([Login], [new Row(), shown, new Row(), bare, withKey])).toEqual([ADA, shown, ADA, shown, ADA]);
    const row = new UserRow();
    expect(await replyTo([User], [row, Promise.resolve(row), row, new Map(), [row]])).toEqual(
      failure('[1] (Type), [3] (Type), [4] (Type)'),
    );
  });

  it('runs groups, later stages, getters and injected rules', async () => {
    @Injectable()
    class Known {
      async isValid(name) {
        return name === 'Ada';
      }
    }
    @GroupSequence([Default, 'later'])
    class Member {
      @ValidatedBy(Known, { groups: ['later'] }) name!: string;
      @NotNull({ groups: ['full'] }) age?: number;
      undecorated = 1;
      @AssertTrue() get isWhole(): boolean {
        return this.undecorated === 1;
      }
    }
    const member = (name) => Object.assign(new Member(), { name });
    const setup = { providers: [Known] };
    expect(await replyTo(Member, member('Ada'), undefined, setup)).toEqual(ADA);
    expect(await replyTo(Member, member('Eve'), undefined, setup)).toEqual(failure('name (ValidatedBy)'));
    expect(await replyTo(Member, member('Ada'), { groups: ['full'] }, setup)).toEqual(failure('age (NotNull)'));
  });

  it('awaits a promise, checks each value of an Observable, and passes a file', async () => {
    expect([await replyTo(User, Promise.resolve(new UserRow())), await replyTo(User, of(ADA, new UserRow()))]).toEqual([
      ADA,
      ADA,
    ]);
    expect(await replyTo(User, of({}, ADA))).toEqual(failure('name (NotBlank)'));
    expect(String(await replyTo(User, new StreamableFile(Buffer.from('file'))))).toBe('file');
  });

  it('comes before interceptors, and holds for an override', async () => {
    const envelope = { intercept: (_context, next) => next.handle().pipe(map((data) => ({ data }))) };
    @Controller()
    @UseInterceptors(ClassSerializerInterceptor, envelope)
    class Heir extends returning(User, () => null) {
      @Get() override reply(@Res({ passthrough: true }) _response) {
        return new UserRow();
      }
    }
    const { http } = await start({ controllers: [Heir] });
    expect((await http.get('/')).body).toEqual({ data: ADA });
  });
});

describe('a @Returns that cannot run', () => {
  class Converted {
    @Convert((text) => new Decimal(text), { from: () => String }) oneWay?: Decimal;
    @Convert((text: string) => new Decimal(text)) @Assert(() => true) raw?: Decimal;
    @Exclude() @Convert((text) => new Decimal(text), { from: () => String }) hidden?: Decimal;
  }
  const problemsOf = (...args) => problemsAtStart({ controllers: [returning(...args)] });

  it('is a @Transform for replies, which may mask a value', async () => {
    class Contact {
      @Transform(() => '***', { toPlainOnly: true }) @NotBlank() phone!: string;
      @Transform(() => '***') @NotBlank() email!: string;
      @Transform(() => '***', { toClassOnly: true }) @NotBlank() name!: string;
      @Transform(() => '***') @Unbound() token?: string;
    }
    expect(await problemsOf([Contact], () => [])).toEqual([
      expect.stringMatching(/^Contact\.phone: @Returns does not run class-transformer's @Transform/),
      expect.stringMatching(/^Contact\.email: @Returns does not run/),
    ]);
  });

  it('is a field that it cannot write', async () => {
    expect(await problemsOf([Converted], () => [])).toEqual([
      expect.stringMatching(/^Converted\.oneWay: @Returns cannot send it.*Add to\.$/),
      expect.stringMatching(/^Converted\.raw: .*how to write a Decimal/),
    ]);
  });

  it.each([
    [(target, key) => Res()(target, key, 0), 'with @Res() without passthrough its result is not what is sent'],
    [Render('page'), 'with @Render'],
    [Redirect('/'), 'with @Redirect'],
    [Sse(), 'with @Sse'],
    [Returns(() => String), 'two @Returns'],
  ])('stands beside a decorator that replies otherwise (%#)', async (decorator, problem) => {
    expect(await problemsOf(User, () => ADA, undefined, decorator)).toEqual([expect.stringContaining(problem)]);
  });

  it('has a wrong type or option, or stands on no handler', async () => {
    expect(await problemsOf(UserRow, () => ADA)).toEqual([
      expect.stringMatching(/^Replies\.reply: @Returns: UserRow has no rules/),
    ]);
    expect(await problemsOf(User, () => ADA, { nullable: true })).toEqual([
      expect.stringContaining("'nullable' is not an option of @Returns"),
    ]);
    @Controller()
    class Idle {
      @Returns(() => User) helper() {}
    }
    expect(await problemsAtStart({ controllers: [Idle] })).toEqual([
      expect.stringContaining('Idle.helper: its @Returns would never run'),
    ]);
  });
});

it('is the success response in Swagger', async () => {
  class Login extends User {
    @Exclude({ toPlainOnly: true }) @NotBlank() password!: string;
    @Exclude() @Unbound() @NotBlank() hash!: string;
    @Unbound() @NotNull() id!: number;
  }
  @Controller()
  class Documented {
    @Get()
    @ApiOkResponse({ description: 'All of them.', type: UserRow })
    @Returns(() => constrained([Login], Size({ max: 9 })))
    list() {}
    @Post() @HttpCode(202) @Returns(() => User) add() {}
  }
  const { paths, components } = await documentFor([Documented]);
  const json = (schema) => ({ 'application/json': { schema } });
  expect(paths['/'].get.responses).toEqual({
    200: { description: 'All of them.', content: json({ type: 'array', items: ref('Login'), maxItems: 9 }) },
  });
  expect(paths['/'].post.responses).toEqual({ 202: { description: '', content: json(ref('User')) } });
  expect(Object.keys(components.schemas.Login.properties)).toEqual(['name', 'password', 'id']);
  expect(components.schemas.Login.properties).toMatchObject({ password: { writeOnly: true }, id: { readOnly: true } });
});
