import { type ArgumentMetadata, Logger, type PipeTransform } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { type Class, nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import { Problems } from '../../declaration/problems.js';
import { within } from '../../declaration/read/applied-constraint.js';
import { collectModels, placedRules } from '../../declaration/read/reachable.js';
import { isDto } from '../../declaration/record/recorded.js';
import { checkCodeCanBeGenerated } from '../../engine/compile/code.js';
import type { Responder } from '../reply/responder.js';
import {
  hasRules,
  isFromClient,
  judgeUnruled,
  Parameter,
  type ParameterSource,
  readParameter,
} from '../request/parameter.js';
import { Route } from '../request/route.js';
import { ValidatorClasses } from '../request/validator-classes.js';
import { MigrationChecks } from '../start-up/migration-checks.js';
import { uncheckedParameterWarning, undecoratedFieldWarnings } from '../start-up/warnings.js';
import {
  checkNestFits,
  classesOf,
  handlersOf,
  isHandlerWired,
  membersOf,
  type NestModule,
  pipesOf,
  providePipe,
  transportOf,
  unwirableArgumentsOf,
  wire,
} from './nest-internals.js';
import { checkParametersAreFilled, parameterSources, placeOf } from './parameter-sources.js';
import { type AppRoutes, FallbackPipe, RoutePipe, WIRING } from './route-wiring.js';

export const LOG_CONTEXT = 'ValidationModule';

function checkValidatorsAreProvided(input: InputModel, validators: ValidatorClasses, problems: Problems): void {
  const own = rulesWithin(input).map((rule) => ({ rule, place: input.place }));
  for (const { rule, place } of [...own, ...collectModels(classesIn(input), problems).flatMap(placedRules)]) {
    for (const validatorClass of rule.validatorClasses ?? []) {
      problems.attempt(place, () => within({ name: `${rule.name}:` }, () => validators.moduleOf(validatorClass)));
    }
  }
}

function signature(type: string, data: unknown): string {
  const isNamed = type === 'body' || type === 'query' || type === 'param';
  return `${isNamed ? type : 'custom'} ${typeof data === 'string' ? data : ''}`;
}

/** The handlers of one app. Making it checks and wires them all, or throws one `DeclarationError` for the whole app. */
export class Routes implements AppRoutes {
  readonly fallback: PipeTransform<unknown, unknown> | undefined;
  /** By the prototype of the handler's class, which a class decorator that makes a proxy leaves the same. */
  readonly #routes = new Map<unknown, Map<string, Route>>();
  /** What a pipe is told of the wired parameters, by their emitted type. */
  readonly #wired = new Map<unknown, Set<string>>();
  readonly #warnings = new Set<string>();
  readonly #migration = new MigrationChecks();

  constructor(
    readonly responder: Responder,
    private readonly modules: ModulesContainer,
  ) {
    checkNestFits(modules);
    checkCodeCanBeGenerated();
    this.fallback = responder.options.fallback;
    const problems = new Problems();
    for (const module of modules.values()) this.#scan(module, problems);
    problems.throwIfAny();
    const inputs = this.all.flatMap(({ parameters }) => parameters.map(({ input }) => input));
    const logger = new Logger(LOG_CONTEXT);
    const fieldWarnings = [...undecoratedFieldWarnings(inputs), ...this.#migration.transformerWarnings(inputs)];
    for (const warning of [...this.#warnings, ...fieldWarnings]) logger.warn(warning);
  }

  get all(): Route[] {
    return [...this.#routes.values()].flatMap((byMethod) => [...byMethod.values()]);
  }

  /** Whether a wired handler has such a parameter. The global pipe then leaves it to that handler's route. */
  isWired({ metatype, type, data }: ArgumentMetadata): boolean {
    return this.#wired.get(metatype)?.has(signature(type, data)) === true;
  }

  /** Once all providers are made, finds the rules that neither a route nor the global pipe would run. */
  checkAllAreWired(): void {
    const problems = new Problems();
    for (const { target } of [...this.modules.values()].flatMap(classesOf)) {
      for (const method of membersOf(target)) this.#checkIsWired(target, method, problems);
    }
    problems.throwIfAny();
  }

  #checkIsWired(target: Class, method: string, problems: Problems): void {
    const missed = isHandlerWired(target, method) ? [] : parameterSources(target, method).filter(hasRules);
    for (const { place } of missed) {
      problems.add(
        place,
        `its rules would never run, as a factory hides the class. Provide it as { provide: ${nameOf(target)}, useFactory }.`,
      );
    }
    for (const argument of unwirableArgumentsOf(target, method)) {
      const { emitted, kind, data, index } = argument;
      if (!isFromClient(argument) || !isDto(emitted) || !this.#wired.get(emitted)?.has(signature(kind, data))) continue;
      problems.add(
        placeOf(target, method, index),
        `its rules would never run, as only the global pipe sees this transport, and that leaves ${nameOf(emitted)} to the routes that take it. Declare an empty subclass for this parameter.`,
      );
    }
  }

  routeOf(target: Class, method: string): Route {
    const found = this.#routes.get(target.prototype)?.get(method);
    if (found) return found;
    // A class that the scan could not see, such as one from a factory, has inherited a wired handler.
    const problems = new Problems();
    const route = this.#read(
      target,
      method,
      parameterSources(target, method),
      new ValidatorClasses(this.modules),
      problems,
    );
    problems.throwIfAny();
    return this.#keep(route);
  }

  #keep(route: Route): Route {
    const { prototype } = route.target as { prototype: unknown };
    this.#routes.set(prototype, (this.#routes.get(prototype) ?? new Map<string, Route>()).set(route.method, route));
    return route;
  }

  /** A handler that takes nothing from the client, as a field resolver with only `@Parent()`, pays nothing. */
  #needsWiring(source: ParameterSource): boolean {
    return hasRules(source) || isFromClient(source) || this.fallback !== undefined;
  }

  #scan(module: NestModule, problems: Problems): void {
    const validators = new ValidatorClasses(this.modules, module);
    for (const { target, instance } of classesOf(module)) {
      checkParametersAreFilled(target, problems);
      for (const method of handlersOf(target)) {
        const sources =
          problems.attempt(`${nameOf(target)}.${method}: @Validated`, () => parameterSources(target, method)) ?? [];
        this.#keep(this.#read(target, method, sources, validators, problems));
        for (const { emitted, kind, data } of sources) {
          this.#wired.set(emitted, (this.#wired.get(emitted) ?? new Set<string>()).add(signature(kind, data)));
        }
        if (!sources.some((source) => this.#needsWiring(source))) continue;
        const foreign = sources.filter((source) => !hasRules(source) && !source.hasSchema).map(({ index }) => index);
        wire(target, instance, method, { ...WIRING, foreign: new Set(foreign) });
      }
    }
    // Even a module with nothing to wire needs them, if another app wires one of its classes.
    providePipe(module, new RoutePipe(this));
    providePipe(module, new FallbackPipe(this));
  }

  #read(
    target: Class,
    method: string,
    sources: readonly ParameterSource[],
    container: ValidatorClasses,
    problems: Problems,
  ): Route {
    const { responder } = this;
    const validators = responder.options.resolve ? undefined : container;
    const parameters = sources.flatMap((source) => {
      const pipes = pipesOf(target, method, source.index);
      this.#migration.checkHiddenDtos(source, pipes, problems);
      for (const warning of this.#migration.pipeWarnings(source, pipes)) this.#warnings.add(warning);
      const verdict = hasRules(source)
        ? 'ruled'
        : problems.attempt(source.place, () => judgeUnruled(source, this.fallback !== undefined));
      if (verdict === 'unchecked') this.#warnings.add(uncheckedParameterWarning(source));
      if (verdict !== 'ruled' && verdict !== 'plain') return [];
      const input = problems.collect(() => readParameter(source));
      if (input && validators) checkValidatorsAreProvided(input, validators, problems);
      return (input && problems.collect(() => new Parameter(source, input, responder.engine))) ?? [];
    });
    return new Route(target, method, transportOf(target, method), parameters, responder, validators);
  }
}
