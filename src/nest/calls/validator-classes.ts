import { Scope } from '@nestjs/common';
import { type ContextId, ContextIdFactory, type ModulesContainer } from '@nestjs/core';
import { STATIC_CONTEXT } from '@nestjs/core/injector/constants.js';
import { within } from '../../declaration/applied/applied-constraint.js';
import { type Class, nameOf } from '../../declaration/class.js';
import { DeclarationError } from '../../declaration/declaration-error.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import { demand, Problems } from '../../declaration/problems.js';
import { collectModels, type PlacedRule, placedRules } from '../../declaration/read/reachable.js';
import { isDurable, moduleProviding, moduleRefOf, type NestModule, singletonOf } from '../metadata/container.js';

/** Provides `REQUEST` as Nest's router would: to durable providers the payload of the app's context strategy, else the request with it. */
function contextIdFor(request: unknown, module: NestModule, durable: boolean): ContextId {
  const contextId = ContextIdFactory.getByRequest(request as object);
  // Nest returns the same id twice only for a request that it has registered itself.
  if (contextId === ContextIdFactory.getByRequest(request as object)) return contextId;
  const { payload } = contextId;
  const provided = payload === undefined ? request : durable ? payload : Object.assign(request as object, payload);
  moduleRefOf(module).registerRequestByContextId(provided, contextId);
  return contextId;
}

/** The rules on an input and in the classes that it reaches. What keeps a class from being read goes to `problems`. */
export function placedRulesOf(input: InputModel, problems: Problems): PlacedRule[] {
  const own = rulesWithin(input).map((rule) => ({ rule, place: input.place }));
  return (own as PlacedRule[]).concat(...collectModels(classesIn(input), problems).map(placedRules));
}

/** Until a provider is resolved, Nest holds an object of the right class whose constructor has not run. */
function isConstructed(module: NestModule, token: Class): boolean {
  return module.providers.get(token)?.getInstanceByContextId(STATIC_CONTEXT).isResolved === true;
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
    for (const { rule, place } of placedRulesOf(input, problems).filter((each) => each.rule.validatorClasses)) {
      for (const validatorClass of rule.validatorClasses ?? []) {
        problems.attempt(place, () => within({ name: `${rule.name}:` }, () => this.moduleOf(validatorClass)));
      }
    }
  }

  /**
   * Why this class can only return its verdict as a promise, if that is known. Nest 10 keeps its first answer on whether a
   * provider depends on a scoped one, so that is asked only once the provider's dependencies are known.
   */
  reasonToWaitFor(validatorClass: Class, isAppInitialised: boolean): string | undefined {
    const module = moduleProviding(validatorClass, this.modules, this.hostModule);
    const provider = module?.providers.get(validatorClass);
    if (!module || !provider) return undefined;
    const name = nameOf(validatorClass);
    const scoped = (how: string): string => `${name} ${how}, so Nest resolves it asynchronously`;
    if (provider.scope === Scope.TRANSIENT) return scoped('is transient');
    if (provider.scope === Scope.REQUEST) return scoped('is request-scoped');
    if ((isAppInitialised || isConstructed(module, validatorClass)) && !provider.isDependencyTreeStatic())
      return scoped('depends on a request-scoped provider');
    const instance = Object(provider.instance) as Record<string, unknown>;
    const method = instance.isValid === undefined ? 'areValid' : 'isValid';
    return instance[method]?.constructor?.name === 'AsyncFunction' ? `${name}.${method} is async` : undefined;
  }

  /**
   * A `resolve` for one request. Its scoped providers are those of the controller, if that is scoped too. `scope` is
   * the controller's, where the request does not lead to it.
   */
  resolverFor(request: unknown, scope?: ContextId): (validatorClass: Class) => unknown {
    const contextIds = new Map<boolean, ContextId>();
    return (validatorClass) => {
      const module = this.moduleOf(validatorClass);
      const singleton = singletonOf(module, validatorClass);
      if (singleton !== undefined) {
        if (isConstructed(module, validatorClass)) return singleton;
        const name = nameOf(validatorClass);
        throw new DeclarationError(
          `A value is checked during start-up, before Nest has constructed ${name}. ` +
            `Inject ${name} into the provider or factory that makes the call, or make the call in onModuleInit().`,
        );
      }
      const durable = isDurable(module, validatorClass);
      if (!contextIds.has(durable)) contextIds.set(durable, scope ?? contextIdFor(request, module, durable));
      return moduleRefOf(module).resolve(validatorClass, contextIds.get(durable));
    };
  }
}
