// What the module takes from Nest's container, whose ways differ between versions.
import { Body, Catch, Controller, Inject, Injectable, Module, Post, Scope } from '@nestjs/common';
import { APP_FILTER, NestFactory, REQUEST } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { NotBlank, ValidatedBy, ValidationException, ValidationModule } from 'nestjs-constraints';
import { describe, isAboutLoad, it, JSON_TYPE, moduleOf, PLATFORMS, QUIET, refused, same, serve } from './harness.js';
import { keepTenantsApart } from './tenants.js';

const BLANK = { name: 'must not be blank' };

class ItemDto {
  @NotBlank() name!: string;
}
@Controller()
class Items {
  @Post() create(@Body() item: ItemDto) {
    return item;
  }
}

for (const platform of PLATFORMS) {
  describe(`a durable provider on ${platform}`, () => {
    @Injectable({ scope: Scope.REQUEST, durable: true })
    class Database {
      constructor(@Inject(REQUEST) readonly payload: { tenant?: string }) {}
    }
    @Injectable()
    class OwnTenant {
      constructor(private readonly database: Database) {}
      isValid(tenant: string) {
        return tenant === this.database.payload.tenant;
      }
    }
    @Injectable({ scope: Scope.REQUEST, durable: false })
    class OwnTenantForEachRequest extends OwnTenant {
      constructor(database: Database) {
        super(database);
      }
    }
    class DurableDto {
      @ValidatedBy(OwnTenant, { message: 'is not yours' }) tenant?: string;
    }
    class ScopedDto {
      @ValidatedBy(OwnTenantForEachRequest, { message: 'is not yours' }) tenant?: string;
    }
    @Controller()
    class Orders {
      @Post('durable') durable(@Body() order: DurableDto) {
        return order;
      }
      @Post('scoped') scoped(@Body() order: ScopedDto) {
        return order;
      }
    }
    @Controller()
    class Tenants {
      constructor(private readonly database: Database) {}
      @Post('tenant') tenant() {
        return { tenant: this.database.payload.tenant };
      }
    }
    keepTenantsApart();
    const { send } = serve(platform, {
      imports: [ValidationModule.forRoot()],
      controllers: [Orders, Tenants],
      providers: [Database, OwnTenant, OwnTenantForEachRequest],
    });

    for (const kind of ['durable', 'scoped']) {
      it(`gets its tenant when a ${kind} validator class is the first to need it`, async () => {
        for (const tenant of [`${kind}-north`, `${kind}-south`]) {
          const headers = { 'x-tenant': tenant };
          same(await send(`POST /${kind}`, { tenant }, headers), [201, { tenant }]);
          same(await send(`POST /${kind}`, { tenant: 'west' }, headers), refused({ tenant: 'is not yours' }));
          same(await send('POST /tenant', {}, headers), [201, { tenant }]);
        }
      });
    }
  });

  const filterOf = (...types) => {
    @Catch(...types)
    class OwnFilter {
      catch(exception, host) {
        host
          .switchToHttp()
          .getResponse()
          .status(418)
          .send({ paths: exception.violations.map(({ path }) => path) });
      }
    }
    return OwnFilter;
  };
  const withFilter = (useClass, scope?: Scope) =>
    serve(platform, {
      imports: [ValidationModule.forRoot()],
      controllers: [Items],
      providers: [{ provide: APP_FILTER, useClass, scope }],
    });

  describe(`an APP_FILTER of the root module on ${platform}`, () => {
    const named = withFilter(filterOf(ValidationException));
    const scoped = withFilter(filterOf(ValidationException), Scope.REQUEST);
    const catchAll = withFilter(filterOf());

    it('replies if it names ValidationException', async () => {
      same(await named.send('POST /', {}), [418, { paths: ['name'] }]);
      same(await named.send('POST /', '{', JSON_TYPE), [418, { paths: [''] }]);
    });
    it('does so when it is request-scoped', async () => {
      same(await scoped.send('POST /', {}), [418, { paths: ['name'] }]);
    });
    it('leaves the reply to the module if it catches everything', async () => {
      same(await catchAll.send('POST /', {}), refused(BLANK));
    });
  });
}

describe('a testing module that mocks all that it lacks', () => {
  const wired = serve('express', { imports: [ValidationModule.forRoot()], controllers: [Items] });

  for (const [verdict, imports, status] of [
    ['is unchecked without ours, though another app has checked its controller', [], 201],
    ['is checked with ours', [ValidationModule.forRoot()], 400],
  ] as const) {
    it(verdict, async () => {
      same(await wired.send('POST /', {}), refused(BLANK));
      const module = await Test.createTestingModule({ imports: [...imports], controllers: [Items] })
        .useMocker(() => ({}))
        .compile();
      const app = module.createNestApplication({ logger: false, forceCloseConnections: true });
      try {
        await app.listen(0, '127.0.0.1');
        same((await fetch(await app.getUrl(), { method: 'POST', headers: JSON_TYPE, body: '{}' })).status, status);
      } finally {
        await app.close();
      }
    });
  }
});

describe('a second forRoot', () => {
  const twice = () => {
    @Module({ imports: [ValidationModule.forRoot({ statusCode: 422 })] })
    class FeatureModule {}
    return { imports: [ValidationModule.forRoot(), FeatureModule], controllers: [Items] };
  };
  const { send } = serve('express', twice());

  it('leaves the options of the first in force', async () => same(await send('POST /', {}), refused(BLANK)));
  it('draws one warning', async () => {
    const warnings: string[] = [];
    const logger = { log() {}, error() {}, warn: (text) => isAboutLoad(text) || warnings.push(text) };
    await (await NestFactory.createApplicationContext(moduleOf(twice()), { ...QUIET, logger })).close();
    same(warnings, [
      'ValidationModule.forRoot() is imported more than once, and only the options of the first are used. Import it once, in the root module.',
    ]);
  });
});
