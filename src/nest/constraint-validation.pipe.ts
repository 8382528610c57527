import { type ArgumentMetadata, Inject, Injectable, Optional, type PipeTransform } from '@nestjs/common';
import { after } from '../declaration/eventually.js';
import { Problems } from '../declaration/problems.js';
import { ValidationState } from '../engine/runtime/validation-state.js';
import { AppContext } from './calls/app-context.js';
import { OPTIONS, type ValidationModuleOptions } from './config/options.js';
import { BoundParameter, readParameter } from './parameters/bound-parameter.js';
import type { ParameterDeclaration } from './parameters/parameter-declaration.js';
import { OUR_PIPE, type OurPipe } from './parameters/pipe-kinds.js';
import { treatmentOf, needsBinding } from './parameters/treatment.js';

/**
 * Binds and checks one parameter at a time, by its declared type. `ValidationModule` registers it, and adds what a pipe
 * alone cannot do: constraints on parameters, groups, the request's language, and one reply for all parameters.
 */
@Injectable()
export class ConstraintValidationPipe implements PipeTransform<unknown, unknown> {
  readonly #context: AppContext;
  /**
   * The bound parameters, by emitted type and then by kind and name. A parameter that we do not bind is `undefined`.
   */
  readonly #parameters = new Map<unknown, Map<string, BoundParameter | undefined>>();

  constructor(options?: ValidationModuleOptions);
  /** @internal The module's pipe, which shares its app's context. */
  constructor(context: AppContext);
  constructor(@Optional() @Inject(OPTIONS) given: ValidationModuleOptions | AppContext = {}) {
    this.#context = given instanceof AppContext ? given : new AppContext(given);
  }

  /** @internal */
  get [OUR_PIPE](): OurPipe | undefined {
    if (this.transform !== ConstraintValidationPipe.prototype.transform) return undefined;
    return { options: this.#context.options, transform: (...args) => this.#transform(...args) };
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    return this.#transform(value, metadata, false);
  }

  #transform(value: unknown, metadata: ArgumentMetadata, isFormBody: boolean): unknown {
    if ((metadata as { schema?: unknown }).schema !== undefined) return value;
    const { engine, exceptions, options } = this.#context;
    const parameter = this.#parameterFor(metadata);
    if (!parameter) return options.fallback ? options.fallback.transform(value, metadata) : value;

    const state = new ValidationState(engine.settings);
    const result = {
      origin: parameter.origin,
      value: parameter.bind(value, state, { isFormBody }),
      findings: state.take(0),
    };
    return after(engine.conclude(state, [result], { allowsAsync: true }), (violations) => {
      if (violations.length > 0) throw exceptions.refuse(violations, undefined);
      return result.value;
    });
  }

  #parameterFor({ metatype, type, data }: ArgumentMetadata): BoundParameter | undefined {
    if (type === 'custom') return undefined;
    const known = this.#parameters.get(metatype) ?? new Map<string, BoundParameter | undefined>();
    const key = `${type} ${data ?? ''}`;
    if (known.has(key)) return known.get(key);
    const declaration: ParameterDeclaration = {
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
      hasOwnValidated: false,
    };
    const { engine, options } = this.#context;
    const problems = new Problems();
    const treatment = problems.attempt(declaration.place, () =>
      treatmentOf(declaration, false, Boolean(options.fallback)),
    );
    problems.throwIfAny();
    const parameter = needsBinding(treatment)
      ? new BoundParameter(declaration, readParameter(declaration), engine)
      : undefined;
    this.#parameters.set(metatype, known.set(key, parameter));
    return parameter;
  }
}
