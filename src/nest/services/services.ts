import type { ModulesContainer } from '@nestjs/core';
import { type Class, classOf, nameOf } from '../../declaration/class.js';
import { demand, Problems } from '../../declaration/problems.js';
import { methodOf } from '../../declaration/record/declaring-classes.js';
import type { AppContext } from '../calls/app-context.js';
import { ValidatorClasses } from '../calls/validator-classes.js';
import { isValidated } from '../decorators/validated.decorator.js';
import type { NestModule } from '../metadata/container.js';
import { hasHandlers, membersOf } from '../metadata/handler-metadata.js';
import { type ServiceCall, CheckedMethod } from './checked-method.js';

type Method = (...args: unknown[]) => unknown;

const serviceClasses = new WeakMap<Class, boolean>();

/** Whether `@Validated` makes the class check its calls. On one with handlers it only switches groups on. */
export function isService(target: unknown): boolean {
  if (typeof target !== 'function' || !target.prototype) return false;
  const candidate = target as Class;
  if (!serviceClasses.has(candidate)) serviceClasses.set(candidate, isValidated(candidate) && !hasHandlers(candidate));
  return serviceClasses.get(candidate) === true;
}

/** It reads nothing of the object itself, which may be a proxy that has a meaning for every key. */
export function isServiceInstance(instance: unknown): instance is object {
  return typeof instance === 'object' && instance !== null && isService(classOf(instance));
}

/** The method that each wrapper of ours stands in front of, if that was the instance's own. */
const wrapped = new WeakMap<object, Method | undefined>();

/**
 * Puts the check on the instance, in front of whatever other decorators and the constructor have made of the method.
 * The class stays as it is, since another app may use it with other settings.
 */
function wrap(instance: object, method: CheckedMethod, describeCall: ServiceCall): void {
  const { name } = method;
  const current = Reflect.get(instance, name) as Method;
  const own = wrapped.has(current) ? wrapped.get(current) : Object.hasOwn(instance, name) ? current : undefined;
  const next = (): Method => own ?? (Reflect.get(Object.getPrototypeOf(instance) as object, name, instance) as Method);
  const wrapper = function (this: unknown, ...args: unknown[]): unknown {
    return method.call(args, () => Reflect.apply(next(), this, args), describeCall);
  };
  // Schedulers and event emitters find their methods by what stands on the function.
  const original = next();
  Object.setPrototypeOf(
    Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } }),
    original,
  );
  for (const key of Reflect.getOwnMetadataKeys(original))
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, original), wrapper);
  wrapped.set(wrapper, own);
  demand(
    Reflect.defineProperty(instance, name, { value: wrapper, writable: true, configurable: true }),
    `${nameOf(classOf(instance) as Class)}: its constructor freezes or seals the instance, so @Validated cannot check its calls. Remove that.`,
  );
}

interface Service {
  readonly methods: readonly CheckedMethod[];
  readonly validators: ValidatorClasses | undefined;
}

/** The `@Validated` providers of one app. */
export class Services {
  readonly #classes = new Map<Class, Service>();
  readonly #instances = new WeakSet<object>();

  constructor(
    private readonly context: AppContext,
    private readonly modules: ModulesContainer,
  ) {}

  /** Reads a class once, or throws one `DeclarationError` for all that is wrong with it. `hostModule` is the module that provides it. */
  read(target: Class, hostModule: NestModule | undefined): Service {
    const known = this.#classes.get(target);
    if (known) return known;
    const { engine, options } = this.context;
    const validators = options.resolve ? undefined : new ValidatorClasses(this.modules, hostModule);
    const problems = new Problems();
    const methods = membersOf(target)
      .filter((name) => methodOf(target, name) && isValidated(target, name))
      .map((name) => new CheckedMethod(target, name, engine, problems))
      .filter(({ inputs }) => inputs.length > 0);
    for (const input of methods.flatMap(({ inputs }) => inputs)) validators?.checkAreProvided(input, problems);
    problems.throwIfAny();
    const service = { methods, validators };
    this.#classes.set(target, service);
    return service;
  }

  /** Makes an instance check its calls. `request` is the one that it was made for, if it is scoped. */
  wrapInstance(instance: object, hostModule: NestModule | undefined, request?: unknown): void {
    if (this.#instances.has(instance)) return;
    this.#instances.add(instance);
    const { methods, validators } = this.read(classOf(instance) as Class, hostModule);
    const describeCall: ServiceCall = () => ({ request, resolve: validators?.resolverFor(request) });
    for (const method of methods) wrap(instance, method, describeCall);
  }
}
