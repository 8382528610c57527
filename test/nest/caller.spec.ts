import { beforeEach, describe, expect, it } from '@jest/globals';
import {
  Body,
  Catch,
  Controller,
  Get,
  Inject,
  Injectable,
  Param,
  Post,
  Req,
  Scope,
  UseFilters,
  UseGuards,
} from '@nestjs/common';
import { APP_GUARD, REQUEST } from '@nestjs/core';
import { MessagePattern } from '@nestjs/microservices';
import {
  Assert,
  AssertTrue,
  Max,
  Min,
  NotBlank,
  OnlyInGroups,
  resultOf,
  Returns,
  Size,
  Valid,
  Validated,
  ValidatedBy,
  ValidationException,
  Validator,
} from 'nestjs-constraints';
import { de } from 'nestjs-constraints/locales';
import { PLATFORMS, problemsAtStart, refusal, serve, starter } from './app.js';

@Injectable()
class SignIn {
  canActivate(context) {
    const request = context.switchToHttp().getRequest();
    const roles = request.headers['x-roles'];
    request.user = roles === undefined ? undefined : { roles: JSON.parse(roles), maxLines: 2 };
    return true;
  }
}

@Injectable({ scope: Scope.REQUEST })
class OwnTenant {
  constructor(@Inject(REQUEST) private readonly request) {}

  isValid(tenant) {
    return tenant === this.request.headers['x-tenant'];
  }
}

class Invoice {
  @NotBlank() @Size({ max: 3, groups: ['trial'] }) title!: string;
  @OnlyInGroups('admin') @Min(0) creditLimit?: number | null;
  @Max(0, { applyIf: (_, { request }) => request?.user.roles.length === 0 }) discount?: number;
  @Assert((_, { request }) => Size({ max: request?.user.maxLines ?? 10 })) @Valid(() => [String]) lines?: string[];
}

class Imported extends Invoice {
  @ValidatedBy(OwnTenant) tenant?: string;
}

@Validated()
@Injectable({ scope: Scope.REQUEST })
class Ledger {
  book(@Valid(() => Invoice) invoice) {
    return invoice.title;
  }
}

class Upload {
  @Valid(() => [resultOf(Invoice)]) rows;
  @AssertTrue() get hasGoodRow(): boolean {
    return this.rows.some(({ valid }) => valid);
  }
}

const row = { title: 'longer', creditLimit: 5, discount: 0 };

@Controller()
@UseGuards(SignIn)
class Invoices {
  constructor(private readonly validator: Validator) {}

  @Post('invoices') create(@Body() invoice: Invoice) {
    return invoice;
  }
  @Post('admin') @Validated('admin') asAdmin(@Body() invoice: Invoice) {
    return invoice;
  }
  @Get('invoices') @Returns(() => [Invoice]) list() {
    return [row];
  }
  @Get('report') @Returns(() => Invoice, { groups: ['admin'] }) report() {
    return row;
  }
  @Get('plain/:id') plain(@Param('id') id: number) {
    return { id };
  }
  @Post('import') async import(@Req() request) {
    const { value, violations } = await this.validator.validateAsync(Imported, request.body, { request });
    return value ?? violations.map(({ path, message }) => `${path}: ${message}`);
  }
  @Post('rows') rows(@Body() { rows }: Upload) {
    return rows.map(({ value, violations }) => value ?? violations.map(({ message }) => message));
  }
}

@Controller('ledger')
class LedgerController {
  constructor(private readonly ledger: Ledger) {}

  @Get() book() {
    try {
      return [this.ledger.book({ title: 'longer', discount: 1 })];
    } catch (error) {
      return error.violations.map(({ code }) => code);
    }
  }
}

describe.each(PLATFORMS)('resolveGroups on %s', (platform) => {
  const served = serve(platform, {
    options: { strict: true, messages: { de }, resolveGroups: (request) => request.user.roles },
    controllers: [Invoices, LedgerController],
    providers: [OwnTenant, Ledger, { provide: APP_GUARD, useClass: SignIn }],
  });
  const as = (roles, method, path) => served.http[method](path).set('x-roles', JSON.stringify(roles));

  it('opens a field for the roles that a guard has set, and for the route', async () => {
    const body = { title: 'a', creditLimit: null };
    await as(['member'], 'post', '/invoices').send(body).expect(201, { title: 'a' });
    await as(['member', 'admin'], 'post', '/invoices').send(body).expect(201, body);
    await as(['member'], 'post', '/admin').send(body).expect(201, body);
    await as(['member'], 'post', '/invoices').send(body).expect(201, { title: 'a' });
  });

  it('switches rules on, which also see the request', () =>
    as(['trial'], 'post', '/invoices')
      .send({ title: 'longer', discount: 1, lines: ['a', 'b', 'c'] })
      .expect(400, refusal({ title: 'size must be at most 3', lines: 'size must be at most 2' })));

  it('gives applyIf the request', () =>
    as([], 'post', '/invoices')
      .send({ title: 'a', discount: 1 })
      .expect(400, refusal({ discount: 'must be less than or equal to 0' })));

  it('in a reply opens fields, and switches no rule on', async () => {
    await as(['trial', 'admin'], 'get', '/invoices').expect(200, [row]);
    await as(['trial'], 'get', '/invoices').expect(200, [{ title: 'longer', discount: 0 }]);
    await as([], 'get', '/report').expect(200, row);
  });

  it.each([['admin'], [[1]], [null]])('fails the call for the roles %j', async (roles) => {
    await as(roles, 'post', '/invoices').send({ title: 'a' }).expect(500);
    await as(roles, 'get', '/invoices').expect(500);
  });

  it('fails the call if it throws, except on a route with none of our decorators', async () => {
    await served.http.post('/invoices').send({}).expect(500);
    await served.http.get('/plain/1').expect(200, { id: 1 });
  });

  it('gives the injected Validator the groups, the locale and the scope of a request', async () => {
    const post = () => as(['admin'], 'post', '/import').set('x-tenant', 'acme').set('accept-language', 'de');
    const body = { title: 'a', creditLimit: 1, tenant: 'acme' };
    await post().send(body).expect(201, body);
    const { body: lines } = await post().send({ ...body, tenant: 'other' });
    expect(lines).toEqual([expect.stringMatching(/^tenant: ist/)]);
  });

  it('is skipped by the injected Validator without a request', () => {
    expect(served.app.get(Validator).parse(Invoice, row)).toEqual({ title: 'longer', discount: 0 });
  });

  it("holds for a request-scoped service's own request", async () => {
    await as(['member'], 'get', '/ledger').expect(200, ['longer']);
    await as(['trial'], 'get', '/ledger').expect(200, ['Size']);
    await as([], 'get', '/ledger').expect(200, ['Max']);
  });

  it("reaches the rows of a resultOf, which report in the request's language", async () => {
    const { body } = await as(['member'], 'post', '/rows')
      .set('accept-language', 'de')
      .send({ rows: [{ title: 'a', creditLimit: 1 }, {}] })
      .expect(201);
    expect(body).toEqual([{ title: 'a' }, [expect.stringMatching(/^darf/)]]);
    await as(['member'], 'post', '/rows')
      .send({ rows: [{}] })
      .expect(400, refusal({ hasGoodRow: 'must be true' }));
  });
});

describe('resolveGroups', () => {
  const start = starter('express');

  it('fails the call for a promise', async () => {
    const options = { resolveGroups: () => Promise.reject(new Error('unseen')) };
    const { http, errors } = await start({ options, controllers: [Invoices], providers: [OwnTenant] });
    await http.post('/invoices').send({ title: 'a' }).expect(500);
    expect(errors.join()).toMatch(/resolveGroups returned a promise/);
  });

  it('must be a function, as must onViolations', async () => {
    expect(await problemsAtStart({ options: { resolveGroups: ['admin'] } })).toEqual([
      expect.stringMatching(/must be a function/),
    ]);
    expect(await problemsAtStart({ options: { onViolations: true } })).toEqual(['onViolations must be a function.']);
  });
});

describe('what cannot be stripped or bound', () => {
  it('stops the app', async () => {
    @Controller()
    class Wrong {
      @MessagePattern('invoices') @Returns(() => [Invoice]) list() {}
      @Get() @Returns(() => [resultOf(Invoice)]) results() {}
    }
    @Validated()
    @Injectable()
    class Importer {
      run(@Valid(() => Upload) _upload) {}
    }
    expect((await problemsAtStart({ controllers: [Wrong], providers: [Importer] })).toSorted()).toEqual([
      expect.stringMatching(/^Upload.rows: resultOf is only for binding input/),
      expect.stringMatching(/^Wrong.list: .*Invoice.creditLimit would be sent despite @OnlyInGroups/),
      expect.stringMatching(/^Wrong.results: @Returns: resultOf is only for binding input/),
    ]);
  });
});

describe.each(PLATFORMS)('onViolations on %s', (platform) => {
  const taken = new ValidationException([{ path: 'title', message: 'is taken' }]);
  let calls;
  let listen;
  beforeEach(() => void ([calls, listen] = [[], () => undefined]));

  @Catch()
  class CatchAll {
    catch(_error, host) {
      host.switchToHttp().getResponse().status(418).send({});
    }
  }

  class Refusing {
    canActivate() {
      throw taken;
    }
  }

  @Controller()
  class Titles {
    @Post('checked') checked(@Body() _invoice: Invoice) {}
    @Post('thrown') thrown() {
      throw taken;
    }
    @Post('caught') @UseFilters(CatchAll) caught() {
      throw taken;
    }
    @Post('guarded') @UseGuards(Refusing) guarded() {}
  }

  const served = serve(platform, {
    controllers: [Titles],
    options: {
      onViolations(violations, { request }) {
        calls.push([request.url, ...violations.map(({ code }) => code)]);
        return listen(violations);
      },
    },
  });

  it.each([
    ['/checked', '{}', 400, 'NotBlank'],
    ['/checked', '{', 400, 'Body'],
    ['/thrown', '{}', 400, 'Invalid'],
    ['/caught', '{}', 418, 'Invalid'],
    ['/guarded', '{}', 400, 'Invalid'],
  ])('is called once for %s with %s', async (path, body, status, code) => {
    await served.http.post(path).type('json').send(body).expect(status);
    expect(calls).toEqual([[path, code]]);
  });

  it('is not called for a good request', async () => {
    await served.http.post('/checked').send({ title: 'a' }).expect(201);
    expect(calls).toEqual([]);
  });

  it.each([(violations) => violations.pop().missing.key, () => Promise.reject(new Error('no metrics'))])(
    'cannot change the response (%#)',
    async (fail) => {
      listen = fail;
      await served.http
        .post('/checked')
        .send({})
        .expect(400, refusal({ title: 'must not be blank' }));
      expect(served.errors.splice(0)).toHaveLength(1);
    },
  );
});
