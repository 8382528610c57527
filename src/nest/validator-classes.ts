import { ContextIdFactory, ModuleRef, type ModulesContainer } from '@nestjs/core';
import { type Class, nameOf } from '../declaration/class.js';
import { demand } from '../declaration/problems.js';
import type { NestModule } from './nest-internals.js';

interface Provided {
  readonly moduleRef: ModuleRef;
  /** Absent for one that is made for each request. */
  readonly singleton: unknown;
}

/** Finds the classes named in `@ValidatedBy` in Nest's container: in `home` first, then in its imports, then anywhere. */
export class ValidatorClasses {
  readonly #provided = new Map<Class, Provided>();

  constructor(
    private readonly modules: ModulesContainer,
    private readonly home?: NestModule,
  ) {}

  /** Throws a `DeclarationError` if no module provides it. */
  moduleOf(validatorClass: Class): NestModule {
    const candidates = [...(this.home ? [this.home, ...this.home.imports] : []), ...this.modules.values()];
    const module = candidates.find((candidate) => candidate.providers.has(validatorClass));
    demand(module, `no module provides ${nameOf(validatorClass)}. Add it to the providers of one.`);
    return module;
  }

  #find(validatorClass: Class): Provided {
    let provided = this.#provided.get(validatorClass);
    if (provided) return provided;
    const moduleRef = this.moduleOf(validatorClass).providers.get(ModuleRef)?.instance as ModuleRef;
    try {
      provided = { moduleRef, singleton: moduleRef.get(validatorClass) };
    } catch {
      // `get` refuses whatever is scoped, or depends on something scoped.
      provided = { moduleRef, singleton: undefined };
    }
    this.#provided.set(validatorClass, provided);
    return provided;
  }

  /** A `resolve` for one request. Its scoped providers are those of the controller, if that is scoped too. */
  resolverFor(request: unknown): (validatorClass: Class) => unknown {
    let contextId: ReturnType<typeof ContextIdFactory.create> | undefined;
    return (validatorClass) => {
      const { moduleRef, singleton } = this.#find(validatorClass);
      if (singleton !== undefined) return singleton;
      if (!contextId) {
        contextId = ContextIdFactory.getByRequest(request as object);
        // Nest gives the same id twice only for a request that it has registered itself.
        const isRegistered = contextId === ContextIdFactory.getByRequest(request as object);
        if (!isRegistered) moduleRef.registerRequestByContextId(request, contextId);
      }
      return moduleRef.resolve(validatorClass, contextId);
    };
  }
}
