// Reports each instance that Nest makes, around its constructor and before anything else receives it. Nest has no hook
// for that and does not promise this one, so each app tries it on two providers of our own.
import type { Provider } from '@nestjs/common';
import { type ContextId, type ModulesContainer, REQUEST } from '@nestjs/core';
import { Injector } from '@nestjs/core/injector/injector.js';
import type { Class } from '../../declaration/class.js';
import { after } from '../../declaration/eventually.js';
import { copyMetadata } from '../decorators/prototype-wrappers.js';
import { moduleRefOf, type NestModule } from '../metadata/container.js';
import { unsupportedNestError } from '../metadata/nest-support.js';

/** Where an instance is made. */
export interface InstanceOrigin {
  readonly hostModule: NestModule;
  /** The request of its scope, if it has one. */
  readonly request: () => unknown;
}

/** What one app does with the instances that Nest makes for it. */
export interface ProviderWatcher {
  /** Called before each provider of the module is made. */
  beforeProviderOf(hostModule: NestModule): void;
  /** Asked about each class, so that any other costs nothing. A factory's result is always reported. */
  isWanted(target: Class): boolean;
  /** A wanted class is made only once this has settled. */
  prepare(): unknown;
  /** Must call `construct`, which runs the constructor of a wanted class, and return its result. */
  construct(target: Class, origin: InstanceOrigin, construct: () => object): object;
  /** Called with the object that Nest hands out, which may be a copy or a proxy of the one that was constructed. */
  onCreated(instance: unknown, origin: InstanceOrigin): void;
}

interface Wrapper {
  readonly host?: NestModule;
  readonly token?: unknown;
  readonly inject?: unknown;
  metatype: Class;
}

interface ModuleInternals {
  readonly container?: { getModules?(): ModulesContainer };
}

type Instantiate = (
  this: { options?: { preview?: boolean } },
  ...args: [unknown, Wrapper?, unknown?, unknown?]
) => unknown;

/** Notes what the hook saw of it. */
export class InjectorProbe {
  readonly seen: Set<string> = new Set();

  /** Whether a constructor, its instance and a factory's result were all seen, each with its scope. */
  get isComplete(): boolean {
    return this.seen.size === 3;
  }
}

/** The token of an `InjectorProbe` that has been through a factory too. */
export const PROBE: symbol = Symbol('nestjs-constraints.probe');

export const PROBE_PROVIDERS: Provider[] = [
  InjectorProbe,
  { provide: PROBE, inject: [InjectorProbe], useFactory: (probe: InjectorProbe) => probe },
];

function probeWatcher(step: string): ProviderWatcher {
  return {
    beforeProviderOf: () => undefined,
    isWanted: () => true,
    prepare: () => undefined,
    construct(_target, _origin, construct) {
      const probe = construct() as InjectorProbe;
      probe.seen.add('constructor');
      return probe;
    },
    onCreated: (probe) => probe instanceof InjectorProbe && probe.seen.add(step),
  };
}

const PROBE_WATCHERS = new Map<unknown, ProviderWatcher>([
  [InjectorProbe, probeWatcher('class')],
  [PROBE, probeWatcher('factory')],
]);

/** Nest 10 passes the id itself, and later versions an object that has it. */
function contextIdIn(context: unknown): ContextId | undefined {
  const { contextId = context } = Object(context) as { contextId?: unknown };
  return 'id' in Object(contextId) ? (contextId as ContextId) : undefined;
}

/** What a provider in this scope gets as `REQUEST`. */
export function requestIn(modules: ModulesContainer, contextId: ContextId): unknown {
  for (const { providers } of modules.values()) {
    const provider = providers.get(REQUEST);
    if (provider) return provider.getInstanceByContextId(contextId).instance ?? undefined;
  }
  throw unsupportedNestError('it keeps REQUEST in another place');
}

/** Stands for a class in one `new`. */
function intercepted(target: Class, around: (construct: () => object) => object): Class {
  return new Proxy(target, { construct: (_, args) => around(() => Reflect.construct(target, args) as object) });
}

/** Nest reads `metatype` and constructs it before its first `await`, so no other code sees the stand-in. */
function constructThrough(
  watcher: ProviderWatcher,
  wrapper: Wrapper,
  origin: InstanceOrigin,
  make: () => unknown,
): unknown {
  const { metatype } = wrapper;
  wrapper.metatype = intercepted(metatype, (construct) => {
    wrapper.metatype = metatype;
    return watcher.construct(metatype, origin, construct);
  });
  try {
    return make();
  } finally {
    wrapper.metatype = metatype;
  }
}

let isWatching = false;

/** From now on, for the whole process. `watcherOf` returns nothing for an app without the module. */
export function watchProviders(watcherOf: (modules: ModulesContainer) => ProviderWatcher | undefined): void {
  const prototype = Injector.prototype as unknown as { instantiateClass?: Instantiate };
  const { instantiateClass } = prototype;
  if (isWatching || !instantiateClass) return;
  isWatching = true;
  prototype.instantiateClass = function (...args) {
    const [, wrapper, , context] = args;
    const make = (): unknown => instantiateClass.apply(this, args);
    const [hostModule, contextId] = [wrapper?.host, contextIdIn(context)];
    const modules = (hostModule as ModuleInternals | undefined)?.container?.getModules?.();
    // Arguments that we cannot read leave the probe incomplete too.
    if (!wrapper || !hostModule || !modules || !contextId || this.options?.preview) return make();
    const watcher = PROBE_WATCHERS.get(wrapper.token) ?? watcherOf(modules);
    watcher?.beforeProviderOf(hostModule);
    if (!watcher || !(wrapper.inject || watcher.isWanted(wrapper.metatype))) return make();
    const origin = { hostModule, request: () => requestIn(modules, contextId) };
    const made = wrapper.inject
      ? make()
      : after(watcher.prepare(), () => constructThrough(watcher, wrapper, origin, make));
    return Promise.resolve(made).then((instance) => {
      watcher.onCreated(instance, origin);
      return instance;
    });
  };
}

/** `ModuleRef.create` constructs a class without the injector. This replaces it on one module's own `ModuleRef`. */
export function watchCreate(hostModule: NestModule, modules: ModulesContainer, watcher: ProviderWatcher): void {
  const moduleRef = moduleRefOf(hostModule);
  const create = moduleRef.create.bind(moduleRef) as (target: Class, contextId?: ContextId) => Promise<object>;
  const value: typeof create = async (target, contextId) => {
    if (!watcher.isWanted(target)) return create(target, contextId);
    const origin = { hostModule, request: () => contextId && requestIn(modules, contextId) };
    const standIn = intercepted(target, (construct) => watcher.construct(target, origin, construct));
    copyMetadata(target, standIn);
    return create(standIn, contextId);
  };
  Object.defineProperty(moduleRef, 'create', { value, writable: true, configurable: true });
}
