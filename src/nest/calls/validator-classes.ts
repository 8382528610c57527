import { type ContextId, ContextIdFactory, type ModulesContainer } from '@nestjs/core';
import { within } from '../../declaration/applied/applied-constraint.js';
import { type Class, nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import { demand, Problems } from '../../declaration/problems.js';
import { collectModels, placedRules } from '../../declaration/read/reachable.js';
import { isDurable, moduleProviding, moduleRefOf, type NestModule, singletonOf } from '../metadata/container.js';

/** Gives `REQUEST` as Nest's router would: to durable providers the payload of the app's context strategy, else the request with it. */
function contextIdFor(request: unknown, module: NestModule, durable: boolean): ContextId {
  const contextId = ContextIdFactory.getByRequest(request as object);
  // Nest gives the same id twice only for a request that it has registered itself.
  if (contextId === ContextIdFactory.getByRequest(request as object)) return contextId;
  const { payload } = contextId;
  const provided = payload === undefined ? request : durable ? payload : Object.assign(request as object, payload);
  moduleRefOf(module).registerRequestByContextId(provided, contextId);
  return contextId;
}

/** Finds the classes named in `@ValidatedBy` in Nest's container: in `hostModule` first, then in its imports, then anywhere. */
export class ValidatorClasses {
  readonly #providing = new Map<Class, NestModule>();

  constructor(
    private readonly modules: ModulesContainer,
    private readonly hostModule?: NestModule,
  ) {}

  /** Throws a `DeclarationError` if no module provides it. */
  moduleOf(validatorClass: Class): NestModule {
    const module =
      this.#providing.get(validatorClass) ?? moduleProviding(validatorClass, this.modules, this.hostModule);
    demand(module, `no module provides ${nameOf(validatorClass)}. Add it to the providers of one.`);
    this.#providing.set(validatorClass, module);
    return module;
  }

  checkAreProvided(input: InputModel, problems: Problems): void {
    const own = rulesWithin(input).map((rule) => ({ rule, place: input.place }));
    for (const { rule, place } of [...own, ...collectModels(classesIn(input), problems).flatMap(placedRules)]) {
      for (const validatorClass of rule.validatorClasses ?? []) {
        problems.attempt(place, () => within({ name: `${rule.name}:` }, () => this.moduleOf(validatorClass)));
      }
    }
  }

  /** A `resolve` for one request. Its scoped providers are those of the controller, if that is scoped too. */
  resolverFor(request: unknown): (validatorClass: Class) => unknown {
    const contextIds = new Map<boolean, ContextId>();
    return (validatorClass) => {
      const module = this.moduleOf(validatorClass);
      const singleton = singletonOf(module, validatorClass);
      if (singleton !== undefined) return singleton;
      const durable = isDurable(module, validatorClass);
      if (!contextIds.has(durable)) contextIds.set(durable, contextIdFor(request, module, durable));
      return moduleRefOf(module).resolve(validatorClass, contextIds.get(durable));
    };
  }
}
