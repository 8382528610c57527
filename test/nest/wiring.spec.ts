import { describe, expect, it } from '@jest/globals';
import {
  Body,
  Controller,
  Get,
  Header,
  HttpCode,
  Injectable,
  Module,
  Param,
  Post,
  Query,
  Scope,
  SetMetadata,
  UnauthorizedException,
  UseGuards,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { APP_PIPE, LazyModuleLoader, Reflector } from '@nestjs/core';
import { Assert, Max, Min, NotBlank, Validator } from 'nestjs-constraints';
import { tap } from 'rxjs';
import { compile, PLATFORMS, refusal, starter } from './app.js';

class ItemDto {
  @NotBlank() sku!: string;
}
const BLANK = refusal({ sku: 'must not be blank' });

describe.each(PLATFORMS)('wiring on %s', (platform) => {
  const start = starter(platform);

  it('runs guards, interceptors and pipes in their usual order, and then checks', async () => {
    const steps = [];
    const guard = (name) => ({ canActivate: () => steps.push(name) > 0 });
    const pipe = (name) => ({ transform: (value, { type }) => (type === 'body' && steps.push(name), value) });
    const interceptor = {
      intercept: (_context, next) => (
        steps.push('before'),
        next.handle().pipe(tap({ next: () => steps.push('after'), error: () => steps.push('failed') }))
      ),
    };
    @Controller()
    @UseGuards(guard('class guard'))
    @UsePipes(pipe('class pipe'))
    class Ordered {
      @Post()
      @UseGuards(guard('guard'))
      @UseInterceptors(interceptor)
      @UsePipes(pipe('pipe'))
      create(@Body(pipe('own pipe')) @Assert(() => steps.push('rule') > 0) _item: ItemDto) {
        steps.push('handler');
      }
    }
    const { http } = await start({
      controllers: [Ordered],
      providers: [{ provide: APP_PIPE, useValue: pipe('global pipe') }],
    });
    const before = ['class guard', 'guard', 'before', 'global pipe', 'class pipe', 'pipe', 'own pipe'];
    await http.post('/').send({ sku: 'a' }).expect(201);
    expect(steps.splice(0)).toEqual([...before, 'rule', 'handler', 'after']);
    await http.post('/').send({ sku: 1 }).expect(400);
    expect(steps).toEqual([...before, 'failed']);
  });
  it("lets a guard's 401 come before the 400", async () => {
    const guard = {
      canActivate() {
        throw new UnauthorizedException();
      },
    };
    @Controller()
    class Guarded {
      @Post() @UseGuards(guard) create(@Body() _item: ItemDto) {}
    }
    const { http } = await start({ controllers: [Guarded] });
    await http.post('/').send({}).expect(401);
  });
  it("keeps a handler's metadata, name, length and arguments, and the order of routes", async () => {
    let seen;
    const guard = {
      canActivate(context) {
        const handler = context.getHandler();
        seen = [new Reflector().get('role', handler), handler.name, handler.length, handler === Kept.prototype.first];
        return true;
      },
    };
    @Controller()
    class Kept {
      @Get('items/:id')
      @SetMetadata('role', 'clerk')
      @HttpCode(202)
      @Header('x-kept', 'yes')
      @UseGuards(guard)
      first(@Param('id') id: string, ...others) {
        return { id, others };
      }
      @Get('other') second() {}
      @Get('other/:id') third(@Param('id') _id: number) {}
    }
    const { http } = await start({ controllers: [Kept] });
    await http.get('/items/a').expect('x-kept', 'yes').expect(202, { id: 'a', others: [] });
    expect(seen).toEqual(['clerk', 'first', 1, true]);
    expect(Object.getOwnPropertyNames(Kept.prototype)).toEqual(['constructor', 'first', 'second', 'third']);
  });
  it('does not check a direct call of a handler', async () => {
    @Controller()
    class Direct {
      @Post() create(@Body() item: ItemDto) {
        return item;
      }
    }
    const { app } = await start({ controllers: [Direct] });
    expect(app.get(Direct).create({ sku: '' })).toEqual({ sku: '' });
  });
  it('checks before a decorator that wraps the handler, and a handler that the constructor binds', async () => {
    const Cached = (_target, _key, descriptor) => void (descriptor.value = () => ({ cached: true }));
    @Controller()
    class Wrapped {
      constructor() {
        this.bound = this.bound.bind(this);
      }
      @Post('cached') @Cached cached(@Body() _item: ItemDto) {}
      @Post('bound') bound(@Body() item: ItemDto) {
        return item;
      }
    }
    const { http } = await start({ controllers: [Wrapped] });
    await http.post('/cached').send({}).expect(400, BLANK);
    await http.post('/bound').send({}).expect(400, BLANK);
  });
  it('checks inherited and overridden handlers', async () => {
    class Base {
      @Post('inherited') inherited(@Body() item: ItemDto) {
        return item;
      }
      @Get('overridden') overridden(@Query('n') @Min(1) n: number, _more?) {
        return { n };
      }
      @Post('retyped') retyped(@Body() body: object) {
        return body;
      }
    }
    @Controller('a')
    class Plain extends Base {}
    @Controller('b')
    class Overriding extends Base {
      @Get('overridden') override overridden(@Query('n') @Max(5) n: number, @Query('more') more: boolean) {
        return { ...super.overridden(n), more };
      }
      @Post('retyped') override retyped(@Body() item: ItemDto) {
        return item;
      }
    }
    const { http } = await start({ controllers: [Plain, Overriding] });
    await http.post('/a/inherited').send({}).expect(400, BLANK);
    await http.post('/b/inherited').send({}).expect(400, BLANK);
    await http.post('/a/retyped').send({}).expect(201);
    await http.post('/b/retyped').send({}).expect(400, BLANK);
    await http.get('/a/overridden?n=6').expect(200, { n: 6 });
    await http.get('/b/overridden?n=2&more=1').expect(200, { n: 2, more: true });
    await http.get('/b/overridden?n=0').expect(400, refusal({ n: 'must be greater than or equal to 1' }));
    await http.get('/b/overridden?n=6').expect(400, refusal({ n: 'must be less than or equal to 5' }));
  });
  it('checks a request-scoped controller on every request', async () => {
    @Controller({ scope: Scope.REQUEST })
    class Scoped {
      calls = 0;
      @Post() create(@Body() item: ItemDto) {
        return { sku: item.sku, calls: ++this.calls };
      }
    }
    const { http } = await start({ controllers: [Scoped] });
    await http.post('/').send({ sku: 'a' }).expect(201, { sku: 'a', calls: 1 });
    await http.post('/').send({}).expect(400, BLANK);
    await http.post('/').send({ sku: 'b' }).expect(201, { sku: 'b', calls: 1 });
  });
  it('gives a lazy module the Validator, and checks as before once it is loaded', async () => {
    @Injectable()
    class Importer {
      constructor(readonly validator: Validator) {}
    }
    @Module({ providers: [Importer] })
    class ImportModule {}
    @Controller()
    class Eager {
      @Post() create(@Body() item: ItemDto) {
        return item;
      }
    }
    const { app, http } = await start({
      controllers: [Eager],
      options: { messages: { en: { NotBlank: 'is required' } } },
    });
    const loaded = await app.get(LazyModuleLoader).load(() => ImportModule);
    expect(loaded.get(Importer).validator.validate(ItemDto, {}).violations[0].message).toBe('is required');
    await http
      .post('/')
      .send({})
      .expect(400, refusal({ sku: 'is required' }));
  });
  it('checks what a pipe that copies every value returns', async () => {
    @Controller()
    class Copied {
      @Post() @UsePipes({ transform: (value) => ({ ...value }) }) create(@Body() _item: ItemDto) {}
    }
    const { http } = await start({ controllers: [Copied] });
    await http.post('/').send({}).expect(400, BLANK);
    await http.post('/').send({ sku: 'a' }).expect(201);
  });

  describe.each([Scope.DEFAULT, Scope.REQUEST])('with several apps in one process, in scope %i', (scope) => {
    const SETUPS = [null, { statusCode: 422 }, { unknownProperties: 'reject' }, null];
    const sharedController = () => {
      @Controller({ scope })
      class Shared {
        @Post() create(@Body() item: ItemDto, ...others) {
          return { item, others };
        }
      }
      return Shared;
    };
    const expectOwnOptions = async ([before, first, second, after]) => {
      await first.http.post('/').send({ other: 1 }).expect(422, BLANK);
      await second.http
        .post('/')
        .send({ sku: 'a', other: 1 })
        .expect(400, refusal({ other: 'is not allowed' }));
      await first.http
        .post('/')
        .send({ sku: 'a', other: 1 })
        .expect(201, { item: { sku: 'a' }, others: [] });
      await before.http
        .post('/')
        .send({ other: 1 })
        .expect(201, { item: { other: 1 }, others: [] });
      await after.http
        .post('/')
        .send({ other: 1 })
        .expect(201, { item: { other: 1 }, others: [] });
    };
    it('gives each its own options, and none to an app without the module', async () => {
      const controllers = [sharedController()];
      const apps = [];
      for (const options of SETUPS) apps.push(await start({ controllers, options }));
      await expectOwnOptions(apps);
    });
    it('does so when all are made before any listens', async () => {
      const controllers = [sharedController()];
      const made = [];
      for (const options of SETUPS) made.push(await compile({ controllers, options }));
      await expectOwnOptions(await Promise.all(made.map(start)));
    });
  });
});
