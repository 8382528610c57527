import { LazyModuleLoader, type ModulesContainer } from '@nestjs/core';
import { type Class, classOf, nameOf } from '../declaration/class.js';
import type { Problems } from '../declaration/problems.js';
import type { AppContext } from './calls/app-context.js';
import { wrapPendingMethods } from './decorators/validated.decorator.js';
import { classesOf, type NestModule, singletonsOf } from './metadata/container.js';
import { unsupportedNestError } from './metadata/nest-support.js';
import { isService, isServiceInstance, Services } from './services/services.js';
import { checkLateProvider } from './start-up/unreachable-rules.js';
import {
  type InjectorProbe,
  type InstanceOrigin,
  type ProviderWatcher,
  watchCreate,
} from './wiring/provider-instances.js';

/** Follows the providers of one app: it makes each service check its calls, and refuses rules that start-up could not see. */
export class AppProviders implements ProviderWatcher {
  readonly services: Services;
  /** How many providers each module had when it was last visited. Nest lists a lazy module before it has any. */
  readonly #visited = new WeakMap<NestModule, number>();
  readonly #checked = new WeakSet<NestModule | Class>();
  #hasStarted = false;
  #isHooked = true;

  /** `prepare` returns a promise of the app's start, if a service can wait for that. */
  constructor(
    private readonly modules: ModulesContainer,
    readonly prepare: () => unknown,
  ) {
    this.services = new Services(modules);
  }

  /** Call this once the app has its options. Start-up checks the modules that it has by now. */
  start(context: AppContext, probe: InjectorProbe): void {
    this.services.configure(context);
    this.#hasStarted = true;
    this.#isHooked = probe.isComplete;
    for (const module of this.modules.values()) {
      for (const each of [module, ...classesOf(module)]) this.#checked.add(each);
    }
    this.#checkHookIsInPlace();
    if (!this.#isHooked) this.#refuseLazyServices();
  }

  /** Call this once all providers are made. Only now are a factory's class and a promised value known. */
  init(problems: Problems): void {
    this.#checkHookIsInPlace();
    this.services.checkSyncMethods(problems);
    for (const module of this.modules.values()) {
      for (const instance of singletonsOf(module).filter(isServiceInstance)) this.services.wrap(instance, module);
    }
  }

  /** Throws if the app has a service, and Nest makes its providers without our hook. */
  #checkHookIsInPlace(): void {
    const service = this.#isHooked ? undefined : [...this.modules.values()].flatMap(classesOf).find(isService);
    if (service) throw unsupportedNestError(`it makes providers such as ${nameOf(service)} in another way`);
  }

  beforeProviderOf(hostModule: NestModule): void {
    wrapPendingMethods();
    if (this.#visited.get(hostModule) !== hostModule.providers.size) this.#visitModules();
    if (this.#hasStarted) this.#checkModule(hostModule);
  }

  isWanted(target: Class): boolean {
    this.#checkClass(target);
    return isService(target);
  }

  construct(target: Class, { hostModule, request }: InstanceOrigin, construct: () => object): object {
    return this.services.construct(target, hostModule, request(), construct);
  }

  onCreated(instance: unknown, { hostModule, request }: InstanceOrigin): void {
    if (typeof instance !== 'object' || instance === null) return;
    this.#checkClass(classOf(instance));
    if (isServiceInstance(instance)) this.services.adopt(instance, hostModule, request());
  }

  /** Covers the objects that exist before Nest constructs anything: values, and what a `forwardRef` hands out early. */
  #visitModules(): void {
    for (const module of this.modules.values()) {
      if (this.#visited.get(module) === module.providers.size) continue;
      if (!this.#visited.has(module)) watchCreate(module, this.modules, this);
      for (const { instance } of module.providers.values()) {
        if (isServiceInstance(instance)) this.services.wrap(instance, module);
      }
      this.#visited.set(module, module.providers.size);
    }
  }

  #checkModule(module: NestModule): void {
    if (this.#checked.has(module)) return;
    for (const target of classesOf(module)) {
      this.#checkClass(target);
      if (isService(target)) this.services.read(target, module);
    }
    this.#checked.add(module);
  }

  #checkClass(target: Class | undefined): void {
    if (!this.#hasStarted || typeof target !== 'function' || !target.prototype || this.#checked.has(target)) return;
    checkLateProvider(target);
    this.#checked.add(target);
  }

  /** Without the hook an app that has no service may start, but must not get one later. */
  #refuseLazyServices(): void {
    for (const module of this.modules.values()) {
      watchCreate(module, this.modules, this);
      const loader = module.providers.get(LazyModuleLoader)?.instance as LazyModuleLoader | undefined;
      if (!loader) continue;
      const load = loader.load.bind(loader);
      loader.load = async (...args) => {
        const loaded = await load(...args);
        this.#checkHookIsInPlace();
        for (const each of this.modules.values()) this.#checkModule(each);
        return loaded;
      };
    }
  }
}
