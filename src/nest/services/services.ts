import type { ModulesContainer } from '@nestjs/core';
import { type Class, classOf, nameOf } from '../../declaration/class.js';
import { demand, type Problems } from '../../declaration/problems.js';
import { AppContext } from '../calls/app-context.js';
import { ValidatorClasses } from '../calls/validator-classes.js';
import { type CallChecker, type WrappedMethod, whileConstructing } from '../decorators/prototype-wrappers.js';
import { checksCalls } from '../decorators/validated.decorator.js';
import type { NestModule } from '../metadata/container.js';
import type { CheckedMethod, ServiceCall } from './checked-method.js';
import { wrapOnInstance } from './instance-wrappers.js';
import { Service } from './service.js';

const serviceClasses = new WeakMap<Class, boolean>();

/** `checksCalls`, for any value, once all of a class's decorators have run. */
export function isService(target: unknown): target is Class {
  if (typeof target !== 'function' || !target.prototype) return false;
  const candidate = target as Class;
  if (!serviceClasses.has(candidate)) serviceClasses.set(candidate, checksCalls(candidate));
  return serviceClasses.get(candidate) === true;
}

/** It reads nothing of the object itself, which may be a proxy that has a meaning for every key. */
export function isServiceInstance(instance: unknown): instance is object {
  return typeof instance === 'object' && instance !== null && isService(classOf(instance));
}

/** The innermost checked call on the stack. */
let running: { check: CallChecker; wrapper: WrappedMethod; args: readonly unknown[] } | undefined;

/** Whether a call that was just checked is passing through a further wrapper, or to `super` with the same arguments. */
function isCheckedAlready(check: CallChecker, wrapper: WrappedMethod, args: readonly unknown[]): boolean {
  if (running?.check !== check || !wrapper.holder || running.wrapper === wrapper) return false;
  const outer = running.args;
  const isSameMethod = running.wrapper.name === wrapper.name && outer.length === args.length;
  return isSameMethod && args.every((value, index) => Object.is(value, outer[index]));
}

/** The `@Validated` providers of one app. */
export class Services {
  readonly #byModule = new Map<NestModule, Map<Class, Service>>();
  readonly #adopted = new WeakSet<object>();
  #context: AppContext | undefined;
  #isConfigured = false;

  constructor(private readonly modules: ModulesContainer) {}

  /** Until this is called, as while `forRootAsync` makes the options, the default settings apply. */
  configure(context: AppContext): void {
    this.#context = context;
    this.#isConfigured = true;
    this.#byModule.clear();
  }

  /** The methods that have rules, or one `DeclarationError` for all that is wrong. `hostModule` provides the class. */
  read(target: Class, hostModule: NestModule): { readonly methods: readonly CheckedMethod[] } {
    return { methods: this.#serviceOf(target, hostModule).verify() };
  }

  /** For when all providers are made, since only then are a factory's validator and an inherited scope known. */
  checkSyncMethods(problems: Problems): void {
    for (const service of [...this.#byModule.values()].flatMap((classes) => [...classes.values()])) {
      const { validators } = service;
      if (validators)
        problems.collect(() => service.verify().map((each) => each.checkNeedsNoWait(validators, true, problems)));
    }
  }

  /** Runs a service's constructor. `request` is the one that the instance is made for, if it is scoped. */
  construct(target: Class, hostModule: NestModule, request: unknown, construct: () => object): object {
    const { names } = this.#prepare(target, hostModule);
    const check = this.#checkerFor(target, hostModule, request);
    const instance = whileConstructing(target, check, construct);
    // In a `forwardRef` cycle Nest copies this object to another, but arrow members and bound methods keep calling this one.
    if (classOf(instance)?.prototype === target.prototype && wrapOnInstance(instance, names, check))
      this.#adopted.add(instance);
    return instance;
  }

  /** Makes an instance check its calls, unless it does so for this app already. */
  adopt(instance: object, hostModule: NestModule, request?: unknown): void {
    if (this.#adopted.has(instance)) return;
    this.#prepare(classOf(instance) as Class, hostModule);
    this.wrap(instance, hostModule, request);
    this.#adopted.add(instance);
  }

  /** `adopt`, for an object whose constructor may be still to run, and whose class is verified elsewhere. */
  wrap(instance: object, hostModule: NestModule, request?: unknown): void {
    if (this.#adopted.has(instance)) return;
    const target = classOf(instance) as Class;
    demand(
      wrapOnInstance(
        instance,
        this.#serviceOf(target, hostModule).names,
        this.#checkerFor(target, hostModule, request),
      ),
      `${nameOf(target)}: its constructor freezes or seals the instance, so @Validated cannot check its calls. Remove that.`,
    );
  }

  /** What looks like a mistake under the default settings may be none, so it is not reported before the options are there. */
  #prepare(target: Class, hostModule: NestModule): Service {
    const service = this.#serviceOf(target, hostModule);
    if (this.#isConfigured) service.verify();
    return service;
  }

  #serviceOf(target: Class, hostModule: NestModule): Service {
    const classes = this.#byModule.get(hostModule) ?? new Map<Class, Service>();
    const known = classes.get(target);
    if (known) return known;
    const context = (this.#context ??= new AppContext({}));
    const service = new Service(
      target,
      context.engine,
      context.validatorsAmong(new ValidatorClasses(this.modules, hostModule)),
    );
    this.#byModule.set(hostModule, classes.set(target, service));
    return service;
  }

  #checkerFor(target: Class, hostModule: NestModule, request: unknown): CallChecker {
    let configured: Service | undefined;
    const service = (): Service =>
      this.#isConfigured ? (configured ??= this.#serviceOf(target, hostModule)) : this.#serviceOf(target, hostModule);
    const caller: ServiceCall = { request, resolver: () => service().validators?.resolverFor(request) };
    const check: CallChecker = (wrapper, args, callMethod) => {
      const run = (): unknown => {
        const outer = running;
        running = { check, wrapper, args };
        try {
          return callMethod();
        } finally {
          running = outer;
        }
      };
      if (isCheckedAlready(check, wrapper, args)) return run();
      const method = service().methodAt(wrapper);
      return method ? method.call(args, run, caller) : callMethod();
    };
    return check;
  }
}
