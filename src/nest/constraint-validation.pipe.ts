import { type ArgumentMetadata, Inject, Injectable, Optional, type PipeTransform } from '@nestjs/common';
import { after } from '../declaration/eventually.js';
import { Problems } from '../declaration/problems.js';
import type { Call } from '../engine/deferred/rule-queue.js';
import { Run } from '../engine/runtime/validation-state.js';
import { OPTIONS, type ValidationModuleOptions } from './options.js';
import { Responder } from './reply/responder.js';
import { hasRules, judgeUnruled, Parameter, type ParameterSource, readParameter } from './request/parameter.js';
import { type AppRoutes, isCarrier, RoutePipe } from './wiring/route-wiring.js';

/**
 * Binds and checks one parameter at a time, by its declared type. `ValidationModule` registers it, and adds what a pipe
 * alone cannot do: constraints on parameters, groups, the request's language, and one reply for all parameters.
 */
@Injectable()
export class ConstraintValidationPipe implements PipeTransform<unknown, unknown> {
  readonly #responder: Responder;
  /** By emitted type, then by kind and name. A parameter that we do not bind is `undefined`. */
  readonly #parameters = new Map<unknown, Map<string, Parameter | undefined>>();
  #routes: AppRoutes | undefined;

  constructor(@Optional() @Inject(OPTIONS) options: ValidationModuleOptions = {}) {
    this.#responder = new Responder(options);
  }

  /** @internal The module's pipe, which leaves a wired parameter to its route. */
  static besideRoutes(options: ValidationModuleOptions, routes: AppRoutes): ConstraintValidationPipe {
    const pipe = new ConstraintValidationPipe(options);
    pipe.#routes = routes;
    return pipe;
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    // Nest finds no parameter's pipe for a resolver whose token is not its class, so the route is set here too.
    if (isCarrier(value)) return new RoutePipe(this.#routes).transform(value, metadata);
    if (this.#routes?.isWired(metadata) || (metadata as { schema?: unknown }).schema !== undefined) return value;
    const responder = this.#responder;
    const { engine, options } = responder;
    const parameter = this.#parameterFor(metadata);
    if (!parameter) return options.fallback ? options.fallback.transform(value, metadata) : value;

    const run = new Run(engine.settings);
    const bound = parameter.bind(value, run, undefined);
    const call: Call = { allowsAsync: true, locale: () => engine.catalog.defaultLocale };
    return after(
      engine.conclude(run, [{ origin: parameter.origin, value: bound, findings: run.take(0) }], call),
      (violations) => {
        if (violations.length > 0) throw responder.exceptionFor(violations, undefined);
        return bound;
      },
    );
  }

  #parameterFor({ metatype, type, data }: ArgumentMetadata): Parameter | undefined {
    if (type === 'custom') return undefined;
    const known = this.#parameters.get(metatype) ?? new Map<string, Parameter | undefined>();
    const key = `${type} ${data ?? ''}`;
    if (known.has(key)) return known.get(key);
    const source: ParameterSource = {
      place: `A ${type} parameter of the type ${metatype?.name}`,
      index: 0,
      kind: type,
      data,
      emitted: metatype,
      transport: 'other',
      declared: [],
      groups: [],
      hasPipes: false,
      hasSchema: false,
      isMarked: false,
    };
    const { engine, options } = this.#responder;
    const problems = new Problems();
    const binds =
      hasRules(source) ||
      problems.attempt(source.place, () => judgeUnruled(source, Boolean(options.fallback))) === 'plain';
    problems.throwIfAny();
    const parameter = binds ? new Parameter(source, readParameter(source), engine) : undefined;
    this.#parameters.set(metatype, known.set(key, parameter));
    return parameter;
  }
}
