// The ways in which apps and libraries build a controller. Each has the route `POST /<path>/:code`.
import { Body, Controller, Inject, Injectable, Module, Param, Post, Scope, type Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Rules, Witness } from './witness.js';

export interface Parts {
  readonly path: string;
  readonly rules: Rules;
  readonly witness: Witness;
}

export interface Shape {
  readonly controller: (parts: Parts) => Type;
  readonly providers?: () => Parameters<typeof Module>[0]['providers'];
  /** The root module's imports, given ours or none. */
  readonly imports?: (ours: never[], witness: Witness) => Type[];
  /** How many arguments its wrapper hands on, unless all. */
  readonly forwards?: number;
  /** Whether a tracing module's wrapper is called. */
  readonly isTraced?: boolean;
  /** The first version of Nest that can call it, with or without the module. */
  readonly since?: number;
}

const ARGUMENTS = '__routeArguments__';
const TYPES = 'design:paramtypes';
const asItIs: MethodDecorator = () => undefined;

/** A class with the handler, which is no controller yet. */
function handlerClass({ path, rules, witness }: Parts, { above = asItIs, below = asItIs } = {}) {
  class ItemDto {
    @rules.NotBlank() name!: string;
    @rules.NotNull({ groups: ['stock'] }) shelf?: string;
  }
  class Items {
    @above
    @Post(':code')
    @below
    create(@Body() @rules.Validated('stock') item: ItemDto, @Param('code') @rules.Size({ max: 3 }) _code?: string) {
      witness.note('handler', arguments);
      return item;
    }
  }
  // Nest 10 caches a handler's metadata by the name of its class, unless that is a controller.
  return Object.defineProperty(Items, 'name', { value: `${path}Items` });
}

function controller(parts: Parts, target, options = {}) {
  Controller({ path: parts.path, ...options })(target);
  return target;
}

function copyMetadata(from: object, to: object, member?: string, isWanted = (_key: unknown) => true) {
  for (const key of Reflect.getOwnMetadataKeys(from, member!).filter(isWanted)) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from, member!), to, member!);
  }
}

/** The function of TypeScript's handbook, which copies `constructor` too. */
export function mixInWithConstructor(source, target) {
  Object.defineProperties(target.prototype, Object.getOwnPropertyDescriptors(source.prototype));
  copyMemberMetadata(source, target, (key) => key === TYPES);
  return target;
}

export function mixIn(source, target, isWanted = (_key: unknown) => true) {
  const { constructor: _constructor, ...methods } = Object.getOwnPropertyDescriptors(source.prototype);
  Object.defineProperties(target.prototype, methods);
  copyMemberMetadata(source, target, isWanted);
  return target;
}

function copyMemberMetadata(source, target, isWanted) {
  for (const member of Object.getOwnPropertyNames(source.prototype)) {
    copyMetadata(source, target, member, isWanted);
    copyMetadata(source.prototype, target.prototype, member, isWanted);
  }
}

const isNests = (key: unknown) => key === ARGUMENTS || key === TYPES;

function forwarding(original, onCall = (_args: unknown[]) => {}) {
  return function (this: unknown, ...args) {
    onCall(args);
    return original.apply(this, args);
  };
}

export function forwardingWithMetadata(original, onCall?) {
  const wrapper = forwarding(original, onCall);
  copyMetadata(original, wrapper);
  return wrapper;
}

function wrappedBy(wrap): MethodDecorator {
  return (_target, _key, descriptor) => ({ ...descriptor, value: wrap(descriptor.value) });
}

function withArrowMember(parts: Parts, scope: Scope) {
  const Items = handlerClass(parts);
  class WithArrow extends Items {
    create = (item) => Items.prototype.create.call(this, item);
  }
  return controller(parts, WithArrow, { scope });
}

/** A module that wraps the handlers of all controllers on their prototypes. */
function tracingModule(moment: string, witness: Witness) {
  @Injectable()
  class Tracer {
    constructor(@Inject(ModulesContainer) private readonly modules: ModulesContainer) {
      if (moment === 'its constructor') this.wrapAll();
    }
    onModuleInit() {
      if (moment === 'onModuleInit') this.wrapAll();
    }
    wrapAll() {
      for (const { metatype } of [...this.modules.values()].flatMap(({ controllers }) => [...controllers.values()])) {
        const { prototype } = metatype!;
        prototype.create = forwardingWithMetadata(prototype.create, (args) => witness.note('span', args));
      }
    }
  }
  @Module({ providers: [Tracer] })
  class TracingModule {}
  return TracingModule;
}

function tracedShapes() {
  const shapes: Record<string, Shape> = {};
  for (const moment of ['its constructor', 'onModuleInit']) {
    for (const place of ['before', 'after']) {
      for (const scope of [Scope.DEFAULT, Scope.REQUEST]) {
        const kind = scope === Scope.REQUEST ? 'request-scoped' : 'plain';
        shapes[`is ${kind}, and wrapped by a tracing module ${place} ours in ${moment}`] = {
          controller: (parts) => controller(parts, handlerClass(parts), { scope }),
          imports: (ours, witness) =>
            place === 'before' ? [tracingModule(moment, witness), ...ours] : [...ours, tracingModule(moment, witness)],
          // By `onModuleInit`, Nest has taken a plain controller's handlers.
          isTraced: moment !== 'onModuleInit' || scope === Scope.REQUEST,
        };
      }
    }
  }
  return shapes;
}

export const SHAPES: Record<string, Shape> = {
  'is plain': { controller: (parts) => controller(parts, handlerClass(parts)) },
  'inherits its handler': { controller: (parts) => controller(parts, class extends handlerClass(parts) {}) },
  'overrides its handler, with only the route declared again': {
    controller(parts) {
      class Overriding extends handlerClass(parts) {
        create(...args) {
          return super.create(...(args as [never]));
        }
      }
      const { prototype } = Overriding;
      Post(':code')(prototype, 'create', Object.getOwnPropertyDescriptor(prototype, 'create')!);
      return controller(parts, Overriding);
    },
  },
  'has its methods and its constructor from a mixin': {
    controller: (parts) => controller(parts, mixInWithConstructor(handlerClass(parts), class Mixed {})),
  },
  'is request-scoped, and has its methods and its constructor from a mixin': {
    controller: (parts) =>
      controller(parts, mixInWithConstructor(handlerClass(parts), class Mixed {}), { scope: Scope.REQUEST }),
    since: 11,
  },
  'has its methods and all their metadata from a mixin': {
    controller: (parts) => controller(parts, mixIn(handlerClass(parts), class Mixed {})),
  },
  "has its methods and only Nest's metadata from a mixin": {
    controller: (parts) => controller(parts, mixIn(handlerClass(parts), class Mixed {}, isNests)),
  },
  'has a wrapped method and all its metadata from a mixin': {
    controller: (parts) =>
      controller(parts, mixIn(handlerClass(parts, { below: wrappedBy(forwarding) }), class Mixed {})),
  },
  "has a wrapped method and only Nest's metadata from a mixin": {
    controller: (parts) =>
      controller(parts, mixIn(handlerClass(parts, { below: wrappedBy(forwarding) }), class Mixed {}, isNests)),
  },
  'inherits from a class that has its methods from a mixin': {
    controller: (parts) => controller(parts, class extends mixIn(handlerClass(parts), class Mixed {}, isNests) {}),
  },
  'comes from class factories': {
    controller(parts) {
      const Audited = (Base) => class extends Base {};
      const Paged = (Base) => class extends Base {};
      return controller(parts, class extends Audited(Paged(handlerClass(parts))) {});
    },
  },
  'a class decorator replaces with a subclass': {
    controller: (parts) => class extends controller(parts, handlerClass(parts)) {},
  },
  'a class decorator replaces with a proxy': {
    controller(parts) {
      const target = controller(parts, handlerClass(parts));
      const proxy = new Proxy(target, {});
      copyMetadata(target, proxy);
      return proxy;
    },
  },
  'a class decorator replaces with a function of the same prototype': {
    controller(parts) {
      const target = controller(parts, handlerClass(parts));
      function Logged() {
        return new target();
      }
      Logged.prototype = target.prototype;
      copyMetadata(target, Logged);
      return Logged as unknown as Type;
    },
  },
  'gives a proxy for an instance': {
    controller(parts) {
      class Proxied extends handlerClass(parts) {
        constructor() {
          super();
          const get = (target, key) => (key === 'create' ? forwardingWithMetadata(target[key]) : target[key]);
          return new Proxy(this, { get });
        }
      }
      return controller(parts, Proxied);
    },
  },
  'has a wrapping decorator above @Post': {
    controller: (parts) => controller(parts, handlerClass(parts, { above: wrappedBy(forwardingWithMetadata) })),
  },
  'has a wrapping decorator below @Post': {
    controller: (parts) => controller(parts, handlerClass(parts, { below: wrappedBy(forwarding) })),
  },
  'waits for a dependency, and then binds its handler inside a wrapper of one argument': {
    controller(parts) {
      const timed = (handler) => (item) => handler(item);
      class Bound extends handlerClass(parts) {
        constructor(@Inject('connection') _connection: unknown) {
          super();
          this.create = timed(this.create.bind(this));
        }
      }
      return controller(parts, Bound);
    },
    providers: () => [{ provide: 'connection', useFactory: () => new Promise((resolve) => setImmediate(resolve, {})) }],
    forwards: 1,
  },
  'overrides its handler with an arrow member': {
    controller: (parts) => withArrowMember(parts, Scope.DEFAULT),
    forwards: 1,
  },
  'is request-scoped, and overrides its handler with an arrow member': {
    controller: (parts) => withArrowMember(parts, Scope.REQUEST),
    forwards: 1,
  },
  'is request-scoped': { controller: (parts) => controller(parts, handlerClass(parts), { scope: Scope.REQUEST }) },
  'is transient': { controller: (parts) => controller(parts, handlerClass(parts), { scope: Scope.TRANSIENT }) },
  'is durable': {
    controller: (parts) => controller(parts, handlerClass(parts), { scope: Scope.REQUEST, durable: true }),
  },
  ...tracedShapes(),
};
