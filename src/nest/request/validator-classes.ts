import { ContextIdFactory, type ModulesContainer } from '@nestjs/core';
import { type Class, nameOf } from '../../declaration/class.js';
import { demand } from '../../declaration/problems.js';
import { moduleProviding, moduleRefOf, type NestModule, singletonOf } from '../wiring/nest-internals.js';

/** Finds the classes named in `@ValidatedBy` in Nest's container: in `home` first, then in its imports, then anywhere. */
export class ValidatorClasses {
  readonly #providing = new Map<Class, NestModule>();

  constructor(
    private readonly modules: ModulesContainer,
    private readonly home?: NestModule,
  ) {}

  /** Throws a `DeclarationError` if no module provides it. */
  moduleOf(validatorClass: Class): NestModule {
    const module = this.#providing.get(validatorClass) ?? moduleProviding(validatorClass, this.modules, this.home);
    demand(module, `no module provides ${nameOf(validatorClass)}. Add it to the providers of one.`);
    this.#providing.set(validatorClass, module);
    return module;
  }

  /** A `resolve` for one request. Its scoped providers are those of the controller, if that is scoped too. */
  resolverFor(request: unknown): (validatorClass: Class) => unknown {
    let contextId: ReturnType<typeof ContextIdFactory.create> | undefined;
    return (validatorClass) => {
      const module = this.moduleOf(validatorClass);
      const singleton = singletonOf(module, validatorClass);
      if (singleton !== undefined) return singleton;
      const moduleRef = moduleRefOf(module);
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
