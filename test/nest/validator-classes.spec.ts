import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Inject, Injectable, Module, Param, Post, Req, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { ValidatedBy, Validator } from 'nestjs-constraints';
import { describeMessageScope } from '../install/suite/message-scope.js';
import { PLATFORMS, problemsAtStart, refusal, serve, starter } from './app.js';

@Injectable()
class Directory {
  readonly taken = new Set(['admin']);
}
@Injectable()
class FreeName {
  constructor(private readonly directory: Directory) {}
  async isValid(name) {
    return !this.directory.taken.has(name);
  }
}
@Module({ providers: [Directory, FreeName] })
class DirectoryModule {}

@Injectable({ scope: Scope.REQUEST })
class Session {
  readonly seen = [];
  constructor(@Inject(REQUEST) readonly request) {}
}
@Injectable()
class OwnTenant {
  constructor(private readonly session: Session) {}
  async isValid(tenant) {
    this.session.seen.push(tenant);
    await new Promise(setImmediate);
    return tenant === this.session.request.headers['x-tenant'];
  }
}
@Injectable({ scope: Scope.TRANSIENT })
class Echo {
  isValid(_value, context) {
    context.addViolation({ message: `${context.request.method} ${context.path} ${context.locale}` });
    return false;
  }
}
class AccountDto {
  @ValidatedBy(FreeName, { message: 'is taken' }) name?: string;
  @ValidatedBy(OwnTenant, { message: 'is not yours' }) tenant?: string;
  @ValidatedBy(Echo) echo?: string;
}
@Controller()
class AccountController {
  constructor(private readonly validator: Validator) {}
  @Post() create(@Body() account: AccountDto) {
    return account;
  }
  @Get(':name') find(@Param('name') @ValidatedBy(FreeName) name: string) {
    return { name };
  }
  @Post('injected') async injected(@Req() request) {
    const { violations } = await this.validator.validateAsync(AccountDto, request.body);
    return violations.map(({ path, message }) => `${path} ${message}`);
  }
}
@Controller('scoped')
class ScopedController {
  constructor(private readonly session: Session) {}
  @Post() create(@Body() _account: AccountDto) {
    return this.session.seen;
  }
}
const APP = {
  imports: [DirectoryModule],
  controllers: [AccountController, ScopedController],
  providers: [Session, OwnTenant, Echo],
};

describe.each(PLATFORMS)('validator classes on %s', (platform) => {
  const served = serve(platform, { ...APP, options: { unknownProperties: 'reject' } });
  const start = starter(platform);

  it('come with their dependencies from a module that does not export them', async () => {
    await served.http.post('/').send({ name: 'guest' }).expect(201, { name: 'guest' });
    await served.http
      .post('/')
      .send({ name: 'admin' })
      .expect(400, refusal({ name: 'is taken' }));
    await served.http.get('/admin').expect(400, refusal({ name: 'is not valid' }));
  });
  it('each see their own request, when they depend on something request-scoped', async () => {
    const replies = await Promise.all(
      ['a', 'b', 'a', 'b'].map((tenant) => served.http.post('/').set('x-tenant', tenant).send({ tenant: 'a' })),
    );
    expect(replies.map(({ status }) => status)).toEqual([201, 400, 201, 400]);
  });
  it('share scoped providers with a request-scoped controller', () =>
    served.http.post('/scoped').set('x-tenant', 'a').send({ tenant: 'a' }).expect(201, ['a']));
  it("find the platform's request in their context", () =>
    served.http
      .post('/')
      .send({ echo: 'a' })
      .expect(400, refusal({ echo: 'POST echo en' })));
  it("serve the injected Validator, which has the module's settings", () =>
    served.http
      .post('/injected')
      .send({ name: 'admin', other: 1 })
      .expect(201, ['name is taken', 'other is not allowed']));
  it("come from the controller's own module first", async () => {
    const own = { provide: FreeName, useValue: { isValid: (name) => name === 'admin' } };
    const { http } = await start({ ...APP, providers: [...APP.providers, own] });
    await http.get('/admin').expect(200, { name: 'admin' });
  });
  it('come from the resolve option if there is one', async () => {
    const { http } = await start({
      controllers: [AccountController],
      options: { resolve: () => ({ isValid: () => false }) },
    });
    await http.get('/guest').expect(400, refusal({ name: 'is not valid' }));
  });
});

it('stops the app for a validator class that no module provides', async () => {
  expect(await problemsAtStart({ ...APP, imports: [] })).toEqual([
    'AccountDto.name: @ValidatedBy: no module provides FreeName. Add it to the providers of one.',
    'AccountController.find(parameter 1): @ValidatedBy: no module provides FreeName. Add it to the providers of one.',
  ]);
});

describeMessageScope(describe, it);
