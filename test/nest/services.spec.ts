import { promiseHooks } from 'node:v8';
import { Controller, Get, Inject, Injectable, Module, Scope, SetMetadata } from '@nestjs/common';
import { Injector } from '@nestjs/core/injector/injector.js';
import { LazyModuleLoader, ModuleRef, Reflector, REQUEST } from '@nestjs/core';
import {
  Assert,
  ConstraintViolationError,
  DeclarationError,
  Min,
  NotBlank,
  NotNull,
  Past,
  Returns,
  Trim,
  Valid,
  Validated,
  ValidatedBy,
  ValidationModule,
} from 'nestjs-constraints';
import { firstValueFrom, Observable, of } from 'rxjs';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { describeServiceCalls } from '../install/suite/service-calls.js';
import { compile, problemsAtStart, starter } from './app.js';

class User {
  @Trim() @NotBlank() name!: string;
  @NotNull({ groups: ['stored'] }) id?: number;
}

@Injectable()
class Known {
  async isValid(name) {
    return name !== 'taken';
  }
}

@Injectable()
@Validated()
class Users {
  calls = [];
  rename(@Min(1) id: number, user: User, note?: string) {
    this.calls.push([id, user, note]);
    return user;
  }
  @Validated('stored') async save(user: User) {
    this.calls.push(user);
  }
  async claim(@ValidatedBy(Known) name: string) {
    return name;
  }
  claimNow(@Assert(async () => true) _name: string) {}
  born(@Past() _day: Date, @Valid(() => [User]) _users?: User[]) {}
  @Returns(() => User) find(result) {
    return result;
  }
}

async function provided(token, setup) {
  const { module } = await compile(setup);
  return (await module.init()).get(token);
}
const users = (setup?) => provided(Users, { providers: [Users, Known], ...setup });

describe('@Validated on a provider', () => {
  it('hands good arguments on as they are, and stays synchronous', async () => {
    const [service, user] = [await users(), { name: ' a ', other: 1 }];
    expect(service.rename(1, user, 5)).toBe(user);
    expect(service.calls).toEqual([[1, { name: ' a ', other: 1 }, 5]]);
    expect(Object.keys(service)).toEqual(['calls']);
  });

  it('throws for all bad ones, naming the class and the method', async () => {
    const service = await users();
    expect(() => service.rename('1', { name: '' })).toThrow(ConstraintViolationError);
    expect(() => service.rename(0, {})).toThrow(
      'Users.rename: arg0 must be greater than or equal to 1; arg1.name must not be blank',
    );
    expect(() => service.born(new Date(0), [{}])).toThrow('arg1[0].name must not be blank');
    expect(service.calls).toEqual([]);
  });

  it('rejects where the method gives a promise, and calls that at once', async () => {
    const service = await users();
    await expect(service.save({ name: 'a' })).rejects.toThrow('Users.save: arg0.id must not be null');
    const saving = service.save({ name: 'a', id: 1 });
    expect(service.calls).toHaveLength(1);
    await saving;
  });

  it('runs an injected async rule, and needs a promise for that', async () => {
    const service = await users();
    expect(await service.claim('free')).toBe('free');
    await expect(service.claim('taken')).rejects.toThrow('arg0 is not valid');
    expect(() => service.claimNow('free')).toThrow(DeclarationError);
    expect(() => service.claimNow('free')).toThrow('Users.claimNow does not return a promise. Make it async');
  });

  it('checks a result, a promise of one and each of an Observable, and changes none', async () => {
    const [service, user] = [await users(), { name: 'a', hash: 'kept' }];
    expect([
      service.find(user),
      await service.find(Promise.resolve(user)),
      await firstValueFrom(service.find(of(user))),
    ]).toEqual([user, user, user]);
    expect(() => service.find({})).toThrow('Users.find: return.name must not be blank');
    await expect(service.find(Promise.resolve(null))).rejects.toThrow('return must be an object');
    await expect(firstValueFrom(service.find(of({})))).rejects.toThrow(ConstraintViolationError);
  });

  it('waits for an async rule on each value of an Observable', async () => {
    class Claim {
      @ValidatedBy(Known) name?: string;
    }
    @Injectable()
    class Feed {
      @Validated() @Returns(() => Claim) watch(name): Observable<Claim> {
        return of({ name });
      }
    }
    const feed = await provided(Feed, { providers: [Feed, Known] });
    expect(await firstValueFrom(feed.watch('free'))).toEqual({ name: 'free' });
    await expect(firstValueFrom(feed.watch('taken'))).rejects.toThrow('Feed.watch: return.name is not valid');
  });

  it('makes no promise of its own for a good call', async () => {
    const service = await users();
    const promisesOf = (call) => {
      let count = 0;
      const stop = promiseHooks.onInit(() => count++);
      void call();
      stop();
      return count;
    };
    const user = { name: 'a', id: 1 };
    expect([
      promisesOf(() => service.rename(1, user)),
      promisesOf(() => service.save(user)),
      promisesOf(() => Users.prototype.save.call(service, user)),
      promisesOf(() => new Users().save(user)),
    ]).toEqual([0, 1, 1, 1]);
  });

  it("has each app's own settings, and leaves the class and an app without the module alone", async () => {
    const [early, late] = [await users({ options: { clock: () => new Date(0) } }), await users()];
    expect(() => early.born(new Date(1))).toThrow('must be a past date');
    for (const service of [late, new Users(), await users({ options: null })])
      expect(service.born(new Date(1))).toBeUndefined();
    expect(new Users().rename(0, null)).toBeNull();
  });

  it.each([
    ['a factory', { provide: 'users', useFactory: async () => new Users() }],
    ['a value', { provide: 'users', useValue: new Users() }],
    [
      'a subclass',
      {
        provide: 'users',
        useClass: class extends Users {
          override rename(_id, user) {
            return user;
          }
        },
      },
    ],
  ])('holds for %s', async (_how, provider) => {
    const service = await provided('users', { providers: [provider, Known] });
    expect(() => service.rename(0, { name: 'a' })).toThrow('arg0 must be greater');
  });

  it("holds in another provider's constructor, in the factory of the options, and in a lazy module", async () => {
    const eager = { provide: 'eager', inject: [Users], useFactory: (service) => service.born(new Date(1)) };
    await expect(compile({ options: { clock: () => new Date(0) }, providers: [eager, Users, Known] })).rejects.toThrow(
      'must be a past date',
    );
    @Module({ providers: [Users, Known], exports: [Users] })
    class UsersModule {}
    const withFactory = (useFactory) => ({
      options: null,
      imports: [ValidationModule.forRootAsync({ imports: [UsersModule], inject: [Users], useFactory })],
    });
    await expect(compile(withFactory((service) => service.rename(0, { name: 'a' })))).rejects.toThrow(
      'arg0 must be greater',
    );
    const later = await provided(
      Users,
      withFactory(() => ({ clock: () => new Date(0) })),
    );
    expect(() => later.born(new Date(1))).toThrow('must be a past date');
    const lazy = await (await provided(LazyModuleLoader, {})).load(() => UsersModule);
    expect(() => lazy.get(Users).rename(0, { name: 'a' })).toThrow('arg0 must be greater');
  });

  it("keeps other decorators' wrappers and metadata, in either order", async () => {
    const seen = [];
    const Traced = (_target, key, descriptor) => {
      const original = descriptor.value;
      descriptor.value = function (...args) {
        seen.push(key);
        return original.apply(this, args);
      };
    };
    @Injectable()
    class Jobs {
      constructor() {
        this.inner = this.inner.bind(this);
      }
      @SetMetadata('cron', 'daily') @Traced @Validated() outer(@Min(1) count: number) {
        return count;
      }
      @Validated() @Traced inner(@Min(1) count: number) {
        return this.outer(count);
      }
    }
    const jobs = await provided(Jobs, { providers: [Jobs] });
    expect([jobs.inner(1), seen, new Reflector().get('cron', jobs.outer)]).toEqual([1, ['inner', 'outer'], 'daily']);
    for (const method of ['outer', 'inner']) expect(() => jobs[method](0)).toThrow(`Jobs.${method}: arg0`);
  });
});

describe('a parameter that a call may repeat', () => {
  const Wrapped = (_target, _key, descriptor) => {
    const original = descriptor.value;
    descriptor.value = function (...args) {
      return original.apply(this, args);
    };
  };
  @Injectable()
  @Validated()
  class Greeter {
    greet(@NotBlank() name: string = 'guest') {
      return name;
    }
    tricky(@NotBlank() name: string = ['...', ...')'.split(',')].join(/* ) ... */ '')) {
      return name;
    }
    @Wrapped wrapped(@NotBlank() name: string) {
      return name;
    }
    @Wrapped all(_greeting: string = ')', @NotBlank() ...names: string[]) {
      return names;
    }
  }

  it.each(['greet', 'tricky', 'wrapped'])(
    'is not the last one of %s, which ignores further arguments',
    async (name) => {
      const greeter = await provided(Greeter, { providers: [Greeter] });
      expect(['a', 'b'].map(greeter[name].bind(greeter))).toEqual(['a', 'b']);
      expect(() => greeter[name](' ')).toThrow('arg0 must not be blank');
    },
  );

  it('is a rest parameter, also after a default and under a wrapper', async () => {
    const greeter = await provided(Greeter, { providers: [Greeter] });
    expect(greeter.all('hi', 'a', 'b')).toEqual(['a', 'b']);
    expect(() => greeter.all('hi', 'a', ' ')).toThrow('arg1 must not be blank');
  });
});

describeServiceCalls(describe, it);

describe('a request-scoped provider', () => {
  const start = starter('express');

  it("is checked by its own request's validators, and a failure is a 500", async () => {
    @Injectable({ scope: Scope.REQUEST })
    class SameTenant {
      constructor(@Inject(REQUEST) private readonly request) {}
      isValid(tenant, context) {
        return tenant === this.request.query.tenant && context.request === this.request;
      }
    }
    @Injectable({ scope: Scope.REQUEST })
    class Reports {
      @Validated() async open(@ValidatedBy(SameTenant) tenant: string) {
        return tenant;
      }
    }
    @Controller()
    class Routes {
      constructor(private readonly reports: Reports) {}
      @Get() open() {
        return this.reports.open('a');
      }
    }
    const { http } = await start({ controllers: [Routes], providers: [Reports, SameTenant] });
    const replies = await Promise.all(['a', 'b', 'a'].map((tenant) => http.get('/').query({ tenant })));
    expect(replies.map(({ status }) => status)).toEqual([200, 500, 200]);
  });
});

describe('at start-up', () => {
  it('a rule or a @Returns on a provider without @Validated names that fix', async () => {
    @Injectable()
    class Forgetful {
      @Validated() checked(@Min(1) _id: number) {}
      forgotten(@Min(1) _id: number) {}
      @Returns(() => User) find() {}
    }
    expect(await problemsAtStart({ providers: [Forgetful] })).toEqual([
      expect.stringMatching(/^Forgetful\.find: its @Returns would never run.*Add @Validated\(\)/),
      expect.stringMatching(/^Forgetful\.forgotten\(parameter 1\): .*Add @Validated\(\)/),
    ]);
  });

  it('what cannot run on an argument is refused', async () => {
    @Injectable()
    @Validated()
    class Wrong {
      run(@Trim() _name: string, @Assert(() => true) _list: User[], @ValidatedBy(Known) _other: string) {}
    }
    expect(await problemsAtStart({ providers: [Wrong] })).toEqual([
      expect.stringContaining('so @Trim would never run'),
      expect.stringContaining('the type of its elements is unknown'),
      expect.stringContaining('no module provides Known'),
    ]);
  });

  it('a rule on what is no instance method is refused', async () => {
    const Autobind = (_target, _key, { value }) => ({
      get() {
        return value.bind(this);
      },
    });
    @Injectable()
    @Validated()
    class Odd {
      @Validated() set limit(@Min(1) _limit: number) {}
      @Autobind save(_user: User) {}
      @Validated() static load(_user: User) {}
    }
    expect(await problemsAtStart({ providers: [Odd] })).toEqual([
      expect.stringMatching(/^Odd\.limit\(parameter 1\): its constraints would never run\. Only an instance method/),
      expect.stringMatching(/^Odd\.load: @Validated would never check it\. Only an instance method/),
      expect.stringMatching(/^Odd\.save: @Validated would never check it/),
    ]);
  });

  it('a rule that a mixin has copied to a provider without @Validated is refused', async () => {
    class Paying {
      pay(@Min(1) _cents: number) {}
    }
    @Injectable()
    class Shop {}
    Object.defineProperty(Shop.prototype, 'pay', Object.getOwnPropertyDescriptor(Paying.prototype, 'pay'));
    expect(await problemsAtStart({ providers: [Shop] })).toEqual([
      expect.stringMatching(/^Shop\.pay\(parameter 1\): .*Add @Validated\(\)/),
    ]);
  });

  it('a frozen instance or prototype is refused', async () => {
    class Frozen {
      @Validated() pay(@Min(1) _cents: number) {}
    }
    Object.freeze(Frozen.prototype);
    expect(await problemsAtStart({ providers: [Frozen] })).toEqual([
      expect.stringContaining('Frozen: its prototype is frozen'),
    ]);
    const factory = { provide: 'users', useFactory: () => Object.freeze(new Users()) };
    expect(await problemsAtStart({ providers: [factory, Known] })).toEqual([
      expect.stringContaining('Users: its constructor freezes or seals the instance'),
    ]);
  });

  class Sync {
    isValid() {
      return true;
    }
  }
  it.each([
    ['Known.isValid is async', Known],
    ['Known.isValid is async', { provide: Known, useFactory: async () => new Known() }],
    [
      'Known is transient, so Nest resolves it asynchronously',
      { provide: Known, useClass: Sync, scope: Scope.TRANSIENT },
    ],
    [
      'Known is request-scoped, so Nest resolves it asynchronously',
      { provide: Known, useClass: Sync, scope: Scope.REQUEST },
    ],
  ])('a sync method is refused where %s', async (reason, validator) => {
    class Claim {
      @ValidatedBy(Known) name?: string;
    }
    @Injectable()
    @Validated()
    class Names {
      @Validated() claim(_claim: Claim) {}
      @Returns(() => Claim) find(): Claim {}
    }
    const problem = (method) =>
      `Claim.name: @ValidatedBy: ${reason}, and Names.${method} does not return a promise. Make it async, or declare that it returns a Promise.`;
    expect(await problemsAtStart({ providers: [Names, validator] })).toEqual([problem('claim'), problem('find')]);
  });

  it('a sync method may have an async validator in a group that is off, or one that is replaced by a sync one', async () => {
    class Claim {
      @ValidatedBy(Known, { groups: ['new'] }) name?: string;
    }
    @Injectable()
    class Names {
      @Validated() rename(_claim: Claim) {}
    }
    @Injectable()
    class NewNames {
      @Validated('new') claim(_claim: Claim) {}
    }
    expect(await problemsAtStart({ providers: [Names, Known] })).toEqual([]);
    expect(await problemsAtStart({ providers: [NewNames, Known] })).toEqual([expect.stringContaining('is async')]);
    expect(await problemsAtStart({ providers: [NewNames, { provide: Known, useClass: Sync }] })).toEqual([]);
  });

  it('a compiler that emits no types draws a warning', async () => {
    class Untyped {
      save(_id, _user) {}
    }
    Min(1)(Untyped.prototype, 'save', 0);
    Validated()(Untyped);
    expect((await compile({ providers: [Untyped] })).warnings).toEqual([
      expect.stringContaining('Untyped: no types were emitted for its methods'),
    ]);
  });

  it('a class with no decorated method draws a warning', async () => {
    @Injectable()
    @Validated()
    class Blind {
      save(_user: User) {}
    }
    expect((await compile({ providers: [Blind] })).warnings).toEqual([
      expect.stringContaining('Blind: @Validated finds nothing to check'),
    ]);
  });
});

describe('a rule without @Validated that start-up cannot see', () => {
  class Forgetful {
    pay(@Min(1) _cents: number) {}
  }
  const PROBLEM = /Forgetful\.pay\(parameter 1\): its constraints would never run/;

  it('is refused when a scoped factory or moduleRef.create makes its class', async () => {
    const scoped = { provide: 'it', scope: Scope.REQUEST, useFactory: () => new Forgetful() };
    const moduleRef = await provided(ModuleRef, { providers: [scoped] });
    await expect(moduleRef.resolve('it', undefined, { strict: false })).rejects.toThrow(PROBLEM);
    await expect(moduleRef.create(Forgetful)).rejects.toThrow(PROBLEM);
  });

  it('is refused each time that its lazy module is loaded', async () => {
    @Module({ providers: [{ provide: 'it', useValue: new Forgetful() }] })
    class Lazy {}
    const loader = await provided(LazyModuleLoader, {});
    await expect(loader.load(() => Lazy)).rejects.toThrow(PROBLEM);
    await expect(loader.load(() => Lazy)).rejects.toThrow(PROBLEM);
  });
});

// A second copy of the injector's module has Nest's own method, without the hook.
const { Injector: Unhooked } = await import(`${import.meta.resolve('@nestjs/core/injector/injector.js')}?unhooked`);
const { loadInstance } = Injector.prototype;

describe.each([
  ['under another name', Unhooked.prototype.instantiateClass],
  [
    'without reading the class from its wrapper',
    function (instances, wrapper, ...others) {
      const fixed = new Proxy(wrapper, {
        set: (_, key, value) => key === 'metatype' || Reflect.set(wrapper, key, value),
      });
      return Injector.prototype.instantiateClass.call(this, instances, fixed, ...others);
    },
  ],
])('a Nest that constructs providers %s', (_how, instantiateClass) => {
  const UNSUPPORTED = /does not fit this version of Nest: it makes providers such as Users in another way/;
  beforeEach(() => {
    Injector.prototype.loadInstance = function (...args) {
      return loadInstance.apply(Object.create(this, { instantiateClass: { value: instantiateClass } }), args);
    };
  });
  afterEach(() => {
    Injector.prototype.loadInstance = loadInstance;
  });

  it.each([
    ['a class', Users],
    ['a factory', { provide: 'users', useFactory: () => new Users() }],
  ])('does not start an app with a service from %s', async (_kind, provider) => {
    await expect(provided(Known, { providers: [provider, Known] })).rejects.toThrow(UNSUPPORTED);
  });

  it('starts an app without a service, and loads no lazy module with one', async () => {
    @Module({ providers: [Users] })
    class Lazy {}
    const loader = await provided(LazyModuleLoader, { providers: [Known] });
    await expect(loader.load(() => Lazy)).rejects.toThrow(UNSUPPORTED);
  });
});
