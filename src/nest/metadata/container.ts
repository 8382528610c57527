// What we read from Nest's container, beyond its public methods.
import { ModuleRef, type ModulesContainer } from '@nestjs/core';
import { STATIC_CONTEXT } from '@nestjs/core/injector/constants.js';
import { type Class, classOf } from '../../declaration/class.js';

export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;

/** The classes of a module's controllers and providers. Until a factory has run, its token is all that names its class. */
export function classesOf(module: NestModule): Class[] {
  return [...module.controllers.values(), ...module.providers.values()].flatMap(
    ({ metatype, inject, token, instance }) => {
      const made = classOf(Object(instance));
      const target = (metatype && !inject ? metatype : instance ? made : token) as unknown;
      return typeof target === 'function' && target.prototype ? [target as Class] : [];
    },
  );
}

/** The first module that provides a class: `hostModule`, then its imports, then any. */
export function moduleProviding(
  token: Class,
  modules: ModulesContainer,
  hostModule?: NestModule,
): NestModule | undefined {
  return [...(hostModule ? [hostModule, ...hostModule.imports] : []), ...modules.values()].find(({ providers }) =>
    providers.has(token),
  );
}

/** `ModuleRef.get` cannot determine this: on Nest 10 it returns a hollow object for a class that depends on a scoped one. */
export function singletonOf(module: NestModule, token: Class): unknown {
  const provider = module.providers.get(token);
  return provider?.isDependencyTreeStatic() && !provider.isTransient ? provider.instance : undefined;
}

export function moduleRefOf(module: NestModule): ModuleRef {
  return module.providers.get(ModuleRef)?.instance as ModuleRef;
}

/** Whether Nest keeps one instance of the provider for each tenant, or whatever else the app's context strategy says. */
export function isDurable(module: NestModule, token: Class): boolean {
  return module.providers.get(token)?.isDependencyTreeDurable() === true;
}

/** The pipes that modules provide as `APP_PIPE`: each its instance if there is one yet, else its class. */
export function providedGlobalPipes(modules: ModulesContainer): unknown[] {
  return [...modules.values()]
    .flatMap(({ providers, injectables }) => [...providers.values(), ...injectables.values()])
    .filter(({ token }) => typeof token === 'string' && token.startsWith('APP_PIPE'))
    .map(({ instance, metatype }): unknown => instance ?? metatype);
}

/** The providers of a module that exist for the app's whole life, and have been made or were given as values. */
export function singletonsOf({ providers }: NestModule): unknown[] {
  return [...providers.values()].flatMap((provider) =>
    provider.getInstanceByContextId(STATIC_CONTEXT).isResolved ? [provider.instance as unknown] : [],
  );
}
