// Tells of each provider that Nest makes, before anything else is given it. Nest has no hook for that, and does not promise this one.
import { type ContextId, type ModulesContainer, REQUEST } from '@nestjs/core';
import { Injector } from '@nestjs/core/injector/injector.js';
import { after } from '../../declaration/eventually.js';
import type { NestModule } from '../metadata/container.js';

export interface CreatedProvider {
  readonly instance: unknown;
  readonly hostModule: NestModule;
  readonly modules: ModulesContainer;
  /** The request of its scope, if it has one. */
  request(): unknown;
}

interface Wrapper {
  readonly host?: NestModule;
  readonly metatype: unknown;
  readonly inject?: unknown;
}

/** Nest 12 has the id inside an object. */
type Context = ContextId | { readonly contextId: ContextId } | undefined;

type Instantiate = (
  this: { options?: { preview?: boolean } },
  ...args: [unknown, Wrapper, unknown, Context]
) => unknown;

function requestIn(modules: ModulesContainer, context: Context): unknown {
  const contextId = context && 'contextId' in context ? context.contextId : context;
  const provider = [...modules.values()].map(({ providers }) => providers.get(REQUEST)).find(Boolean);
  const request: unknown = contextId && provider?.getInstanceByContextId(contextId).instance;
  return request ?? undefined;
}

let isWatching = false;

export interface ProviderWatcher {
  /** Asked about each class, so that any other costs nothing. What a factory makes is always told. */
  isWanted(target: unknown): boolean;
  /** A wanted class is made only once this has settled. */
  prepare(modules: ModulesContainer): unknown;
  onCreated(provider: CreatedProvider): void;
}

/** From now on, for the whole process. */
export function watchProviders({ isWanted, prepare, onCreated }: ProviderWatcher): void {
  if (isWatching) return;
  isWatching = true;
  const prototype = Injector.prototype as unknown as { instantiateClass: Instantiate };
  const { instantiateClass } = prototype;
  prototype.instantiateClass = function (...args) {
    const [, { host: hostModule, metatype, inject }, , context] = args;
    const make = (): unknown => instantiateClass.apply(this, args);
    if (!hostModule || this.options?.preview || !(inject || isWanted(metatype))) return make();
    const modules = (hostModule as unknown as { container: { getModules(): ModulesContainer } }).container.getModules();
    return Promise.resolve(inject ? make() : after(prepare(modules), make)).then((instance) => {
      onCreated({ instance, hostModule, modules, request: () => requestIn(modules, context) });
      return instance;
    });
  };
}
