// The ways to reach a method of a `@Validated` provider. The specs run them on the repository's Nest, and the install tests on each.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { forwardRef, Inject, Injectable, Module, Optional, Scope, SetMetadata, type Type } from '@nestjs/common';
import {
  ContextIdFactory,
  DiscoveryModule,
  DiscoveryService,
  LazyModuleLoader,
  MetadataScanner,
  ModuleRef,
  NestFactory,
  REQUEST,
} from '@nestjs/core';
import { Assert, Max, Past, Positive, Valid, Validated, ValidatedBy, ValidationModule } from 'nestjs-constraints';

/** `options` are the module's, or `null` for an app without it. */
function start(providers, { imports = [] as Type[], options = {} as object | null } = {}) {
  @Module({ imports: [...(options ? [ValidationModule.forRoot(options)] : []), ...imports], providers })
  class AppModule {}
  return NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false });
}

const made = async (target, others: unknown[] = []) => (await start([target, ...others])).get(target);

/** Wraps a method as tracing does, with its metadata. */
function Traced(_target, _key, descriptor) {
  const original = descriptor.value;
  descriptor.value = function (...args) {
    return original.apply(this, args);
  };
  for (const key of Reflect.getMetadataKeys(original))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, original), descriptor.value);
}

function TracedClass({ prototype }) {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, 'pay')!;
  Traced(prototype, 'pay', descriptor);
  Object.defineProperty(prototype, 'pay', descriptor);
}

function copyMethods(target, source) {
  for (const name of Object.getOwnPropertyNames(source.prototype).filter((each) => each !== 'constructor'))
    Object.defineProperty(target.prototype, name, Object.getOwnPropertyDescriptor(source.prototype, name)!);
}

// Each test gets new classes, so that no earlier app has prepared them.
const CLASSES = {
  '@Validated on the class'() {
    @Injectable()
    @Validated()
    class Payments {
      @SetMetadata('queue', 'jobs') pay(@Positive() cents: number) {
        return cents;
      }
    }
    return Payments;
  },
  '@Validated on the method, between two wrappers'() {
    @Injectable()
    class Payments {
      @Traced @Validated() @Traced @SetMetadata('queue', 'jobs') pay(@Positive() cents: number) {
        return cents;
      }
    }
    return Payments;
  },
  '@Validated below a class decorator that wraps methods'() {
    @Injectable()
    @TracedClass
    @Validated()
    class Payments {
      @SetMetadata('queue', 'jobs') @Traced pay(@Positive() cents: number) {
        return cents;
      }
    }
    return Payments;
  },
  '@Validated on a subclass that inherits the method'() {
    class Base {
      @SetMetadata('queue', 'jobs') pay(@Positive() cents: number) {
        return cents;
      }
    }
    @Injectable()
    @Validated()
    class Payments extends Base {}
    return Payments;
  },
  '@Validated on a mixin whose methods are copied'() {
    @Validated()
    class Paying {
      @SetMetadata('queue', 'jobs') pay(@Positive() cents: number) {
        return cents;
      }
    }
    @Injectable()
    class Payments {}
    copyMethods(Payments, Paying);
    return Payments;
  },
};

/** A subclass that hands its method out while it is constructed. */
function withMembers(Base) {
  @Injectable()
  class Payments extends Base {
    readonly queue = new EventEmitter().on('job', this.pay.bind(this));
    readonly onJob = (cents) => this.pay(cents);
    viaSuper(cents) {
      return super.pay(cents);
    }
  }
  return Payments;
}

const CALLS = {
  directly: (service, cents) => service.pay(cents),
  'bound in the constructor': (service, cents) => service.queue.listeners('job')[0](cents),
  'by an arrow member': (service, cents) => service.onJob(cents),
  'from the prototype': (service, cents) => Object.getPrototypeOf(service).pay.call(service, cents),
  'through super': (service, cents) => service.viaSuper(cents),
  unbound: ({ pay }, cents) => pay(cents),
  'through a proxy': (service, cents) => new Proxy(service, {}).pay(cents),
  'through a proxy and super': (service, cents) => new Proxy(service, {}).viaSuper(cents),
};

function scoped(scope) {
  return async (Payments) => {
    const app = await start([{ provide: 'it', useClass: Payments, scope }]);
    return app.resolve('it');
  };
}

function inCycle(scope) {
  return async (Payments) => {
    @Injectable({ scope })
    class Cyclic extends Payments {
      constructor(@Inject(forwardRef(() => 'peer')) readonly peer) {
        super();
      }
    }
    @Injectable({ scope })
    class Peer {
      constructor(@Inject(forwardRef(() => Cyclic)) readonly payments) {}
    }
    return (await start([Cyclic, { provide: 'peer', useClass: Peer, scope }])).resolve(Cyclic);
  };
}

const provided = async (providers) => (await start(providers)).get('it');

const PROVIDERS = {
  'a class': (Payments) => made(Payments),
  useClass: (Payments) => provided([{ provide: 'it', useClass: Payments }]),
  useFactory: (Payments) => provided([{ provide: 'it', useFactory: async () => new Payments() }]),
  'a factory that returns a proxy': (Payments) =>
    provided([{ provide: 'it', useFactory: () => new Proxy(new Payments(), {}) }]),
  useExisting: (Payments) => provided([Payments, { provide: 'it', useExisting: Payments }]),
  'request scope': scoped(Scope.REQUEST),
  'transient scope': scoped(Scope.TRANSIENT),
  'a forwardRef cycle': inCycle(Scope.DEFAULT),
  'a request-scoped forwardRef cycle': inCycle(Scope.REQUEST),
  'moduleRef.create': async (Payments) => (await start([])).get(ModuleRef).create(Payments),
  async 'a lazy module'(Payments) {
    @Module({ providers: [Payments] })
    class Lazy {}
    return (await (await start([])).get(LazyModuleLoader).load(() => Lazy)).get(Payments);
  },
};

function outcomeOf(call) {
  try {
    return call();
  } catch (error) {
    const { name, message } = error as Error;
    return `${name}: ${message.replace(/^\w+\./, '')}`;
  }
}

const REFUSED = 'ConstraintViolationError: pay: arg0 must be greater than 0';

/** What each way to call gives for 5 and for -5. */
function assertCalls(service, forBadValue) {
  const each = (outcomes) => Object.entries(CALLS).map(([way, call]) => [way, ...outcomes(call)]);
  assert.deepEqual(
    each((call) => [5, -5].map((cents) => outcomeOf(() => call(service, cents)))),
    each(() => [5, forBadValue]),
  );
}

export function describeServiceCalls(describe, it) {
  for (const [declaration, declare] of Object.entries(CLASSES)) {
    describe(`a service with ${declaration}`, () => {
      for (const [provider, provide] of Object.entries(PROVIDERS)) {
        it(`checks every way to call it, as ${provider}`, async () => {
          assertCalls(await provide(withMembers(declare())), REFUSED);
        });
      }

      it('checks no call of an instance from new, or from an app without the module', async () => {
        const Payments = withMembers(declare());
        const [before, checked] = [new Payments(), await made(Payments)];
        const elsewhere = (await start([Payments], { options: null })).get(Payments);
        for (const service of [before, new Payments(), elsewhere]) assertCalls(service, -5);
        assertCalls(checked, REFUSED);
      });

      it('is found by its metadata, and checked, when a library scans prototypes', async () => {
        const app = await start([withMembers(declare())], { imports: [DiscoveryModule] });
        const instances = app
          .get(DiscoveryService)
          .getProviders()
          .flatMap(({ instance }) => (instance?.queue ? [instance] : []));
        const handlers = instances.flatMap((instance) => {
          const prototype = Object.getPrototypeOf(instance);
          return new MetadataScanner()
            .getAllMethodNames(prototype)
            .filter((name) => Reflect.getOwnMetadata('queue', prototype[name]) === 'jobs')
            .map((name) => prototype[name].bind(instance));
        });
        assert.deepEqual(
          handlers.map((handle) => outcomeOf(() => handle(-5))),
          [REFUSED],
        );
      });

      it('checks a call that its constructor makes', async () => {
        @Injectable()
        class Eager extends (declare() as Type<{ pay(cents: number): number }>) {
          readonly outcomes = [5, -5].map((cents) => outcomeOf(() => this.pay(cents)));
        }
        const app = await start([Eager]);
        assert.deepEqual(app.get(Eager).outcomes, [5, REFUSED]);
        assert.deepEqual((await app.get(ModuleRef).create(Eager)).outcomes, [5, REFUSED]);
        assert.deepEqual(new Eager().outcomes, [5, -5]);
      });
    });
  }

  describe('a service', () => {
    const declare = CLASSES['@Validated on the class'];

    it('given as a value checks every way to call it, also while the app starts and in a lazy module', async () => {
      const value = () => ({ provide: 'it', useValue: new (withMembers(declare()))() });
      const early = { provide: 'early', inject: ['it'], useFactory: (service) => outcomeOf(() => service.pay(-5)) };
      const app = await start([early, value()]);
      assertCalls(app.get('it'), REFUSED);
      assert.equal(app.get('early'), REFUSED);
      @Module({ providers: [value()] })
      class Lazy {}
      assertCalls((await app.get(LazyModuleLoader).load(() => Lazy)).get('it'), REFUSED);
    });

    it('checks what its peer in a forwardRef cycle binds and calls in a constructor', async () => {
      @Injectable()
      class Cyclic extends declare() {
        constructor(@Inject(forwardRef(() => 'peer')) readonly peer) {
          super();
        }
      }
      @Injectable()
      class Peer {
        readonly pay;
        readonly outcome;
        constructor(@Inject(forwardRef(() => Cyclic)) payments) {
          this.pay = payments.pay.bind(payments);
          this.outcome = outcomeOf(() => payments.pay(-5));
        }
      }
      const peer = (await start([{ provide: 'peer', useClass: Peer }, Cyclic])).get('peer');
      assert.deepEqual([peer.outcome, outcomeOf(() => peer.pay(-5))], [REFUSED, REFUSED]);
    });

    it('leaves alone another object that its constructor makes with new', async () => {
      const Payments = declare();
      @Injectable()
      class Outer extends Payments {
        readonly outcome = new Payments().pay(-5);
      }
      assert.equal((await made(Outer)).outcome, -5);
    });

    it('is checked where its constructor replaces the method, or returns a proxy', async () => {
      @Injectable()
      class Replacing extends declare() {
        override pay = (cents) => cents;
      }
      @Injectable()
      class Proxied extends withMembers(declare()) {
        constructor() {
          super();
          return new Proxy(this, {});
        }
      }
      const replacing = await made(Replacing);
      assert.equal(
        outcomeOf(() => replacing.pay(-5)),
        REFUSED,
      );
      assertCalls(await made(Proxied), REFUSED);
    });

    it("has its own app's settings, in two apps at once", async () => {
      @Injectable()
      @Validated()
      class Diary {
        readonly bound = this.note.bind(this);
        note(@Past() _day: Date) {
          return 'noted';
        }
      }
      const apps = await Promise.all([start([Diary], { options: { clock: () => new Date(0) } }), start([Diary])]);
      assert.deepEqual(
        apps.map((app) => outcomeOf(() => app.get(Diary).bound(new Date(1)))),
        ['ConstraintViolationError: note: arg0 must be a past date', 'noted'],
      );
    });

    it("checks a call of super by the parent's rules, and each call once", async () => {
      const seen: number[] = [];
      @Validated()
      class Base {
        pay(@Positive() @Assert((cents: number) => seen.push(cents) > 0) cents: number) {
          return cents;
        }
      }
      @Injectable()
      class WithFee extends Base {
        fee = 0;
        constructor() {
          super();
          this.pay = this.pay.bind(this);
        }
        override pay(@Max(100) cents: number) {
          return super.pay(cents + this.fee);
        }
      }
      const service = await made(WithFee);
      assert.deepEqual([service.pay(7), seen], [7, [7]]);
      service.fee = 50;
      assert.equal(service.pay(100), 150);
      service.fee = -50;
      assert.equal(
        outcomeOf(() => service.pay(7)),
        REFUSED,
      );
    });

    it('checks a call of itself with an object that it has changed', async () => {
      @Injectable()
      @Validated()
      class Countdown {
        readonly again = this.run.bind(this);
        run(@Valid(() => Object) @Assert((job: { left: number }) => job.left > 0) job: { left: number }) {
          return --job.left < 0 ? 'ran unchecked' : this.again(job);
        }
      }
      const service = await made(Countdown);
      assert.equal(
        outcomeOf(() => service.run({ left: 2 })),
        'ConstraintViolationError: run: arg0 is not valid',
      );
    });

    it('gets its dependencies and its request from moduleRef.create', async () => {
      @Injectable()
      @Validated()
      class Report {
        @Inject('title') readonly title;
        constructor(
          @Inject(REQUEST) readonly request,
          @Optional() @Inject('missing') readonly missing,
        ) {}
        open(@Assert((tenant, { request }) => tenant === (request as { tenant: string }).tenant) tenant: string) {
          return tenant;
        }
      }
      const moduleRef = await provided([
        { provide: 'title', useValue: 'Sales' },
        { provide: 'it', inject: [ModuleRef], useFactory: (own) => own },
      ]);
      const contextId = ContextIdFactory.create();
      moduleRef.registerRequestByContextId({ tenant: 'a' }, contextId);
      const report = await moduleRef.create(Report, contextId);
      assert.deepEqual(
        [report.title, report.constructor === Report, report.open('a'), outcomeOf(() => report.open('b'))],
        ['Sales', true, 'a', 'ConstraintViolationError: open: arg0 is not valid'],
      );
    });

    it('keeps a lazy module from loading if that has a rule without @Validated', async () => {
      @Injectable({ scope: Scope.REQUEST })
      class Forgetful {
        pay(@Positive() _cents: number) {}
      }
      @Module({ providers: [Forgetful] })
      class Lazy {}
      await assert.rejects(
        (await start([])).get(LazyModuleLoader).load(() => Lazy),
        /Forgetful\.pay\(parameter 1\): its constraints would never run.*Add @Validated\(\)/,
      );
    });

    it('names the scope of a validator that a sync method cannot wait for', async () => {
      @Injectable()
      class SameTenant {
        constructor(@Inject(REQUEST) readonly request) {}
        isValid() {
          return true;
        }
      }
      @Injectable()
      @Validated()
      class Reports {
        open(@ValidatedBy(SameTenant) _tenant: string) {}
      }
      await assert.rejects(
        start([Reports, SameTenant]),
        /SameTenant depends on a request-scoped provider, so Nest resolves it asynchronously, and Reports\.open does not return a promise/,
      );
    });

    it('names the validator that a factory needs too early, and works once the factory injects it', async () => {
      @Injectable()
      class Free {
        constructor(@Inject('taken') private readonly taken) {}
        isValid(name) {
          return !this.taken.includes(name);
        }
      }
      @Injectable()
      @Validated()
      class Names {
        claim(@ValidatedBy(Free) name: string) {
          return name;
        }
      }
      const claim = (names) => outcomeOf(() => names.claim('admin'));
      const tooEarly = await start([
        Names,
        Free,
        { provide: 'taken', inject: ['it'], useFactory: () => ['admin'] },
        { provide: 'it', inject: [Names], useFactory: claim },
      ]);
      assert.match(tooEarly.get('it'), /^DeclarationError: .*before Nest has constructed Free\. Inject Free into/);
      const inTime = await provided([
        Names,
        Free,
        { provide: 'taken', useFactory: () => new Promise((resolve) => setTimeout(resolve, 20, ['admin'])) },
        { provide: 'it', inject: [Names, Free], useFactory: claim },
      ]);
      assert.equal(inTime, 'ConstraintViolationError: claim: arg0 is not valid');
    });
  });
}
