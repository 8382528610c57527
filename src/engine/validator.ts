import { classOf } from '../declaration/class.js';
import { after, type Eventually } from '../declaration/eventually.js';
import type { ValidationResult, Violation } from '../declaration/model/violation.js';
import { demand } from '../declaration/problems.js';
import { noteIfUnfinished } from '../declaration/read/construction.js';
import { isDto } from '../declaration/record/recorded.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import type { OnlyOption, WithOnly } from '../declaration/typing/field-paths.js';
import type { Call } from './call.js';
import { Engine } from './engine.js';
import { ConstraintViolationError } from './report/constraint-violation-error.js';
import { type CompiledRoot, RootFunctionCache, type ValidateOptions } from './root-function-cache.js';
import { ValidationState } from './runtime/validation-state.js';
import type { ValidatorSettings } from './settings.js';

/** The options for checking an object as it stands. */
export type CheckOptions = Pick<ValidateOptions, 'groups' | 'locale' | 'request'>;

/** Returns the `resolve` that takes validator classes from a request's scope. */
type ResolverFor = (request: unknown) => Call['resolve'];

function resultFrom<Value>(value: unknown, violations: Violation[]): ValidationResult<Value> {
  return violations.length === 0
    ? { valid: true, value: value as Value, violations: [] }
    : { valid: false, violations };
}

function valueOf<Value>(result: ValidationResult<Value>): Value {
  if (!result.valid) throw new ConstraintViolationError(result.violations);
  return result.value;
}

function dtoClassOf(instance: object): unknown {
  const target = classOf(instance ?? {});
  demand(
    isDto(target),
    'The object to check is not an instance of a class with rules, so nothing would be checked. For plain data use validate(Dto, data).',
  );
  noteIfUnfinished(target, instance);
  return target;
}

/** Validates with one set of settings. The module provides one for injection, with the app's. */
export class Validator {
  readonly #engine: Engine;
  readonly #roots: RootFunctionCache;
  readonly #resolverFor: ResolverFor | undefined;

  constructor(settings?: ValidatorSettings);
  /** @internal Shares an app's engine. */
  constructor(engine: Engine, resolverFor?: ResolverFor);
  constructor(source: ValidatorSettings | Engine = {}, resolverFor?: ResolverFor) {
    this.#resolverFor = resolverFor;
    this.#engine = source instanceof Engine ? source : new Engine(source);
    this.#roots = new RootFunctionCache(this.#engine);
  }

  /** Binds the input to a new value of this type, and checks it. Throws a `DeclarationError` on meeting an async rule. */
  validate<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): ValidationResult<WithOnly<Bound<Type>, Path>> {
    return this.#run(this.#roots.forBinding(type, options), input, options, false) as ValidationResult<
      WithOnly<Bound<Type>, Path>
    >;
  }

  /** `validate`, for classes with async rules. */
  async validateAsync<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): Promise<ValidationResult<WithOnly<Bound<Type>, Path>>> {
    return this.#run(this.#roots.forBinding(type, options), input, options, true);
  }

  /** Gives the bound value, or throws a `ConstraintViolationError` with every violation. */
  parse<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): WithOnly<Bound<Type>, Path> {
    return valueOf(this.validate<Type, Path>(type, input, options));
  }

  /** `parse`, for classes with async rules. */
  async parseAsync<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): Promise<WithOnly<Bound<Type>, Path>> {
    return valueOf(await this.validateAsync<Type, Path>(type, input, options));
  }

  /** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
  findViolations<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): Violation[] {
    const root = this.#roots.forInstance(dtoClassOf(instance), options);
    return (this.#run(root, instance, options, false) as ValidationResult<unknown>).violations;
  }

  /** `findViolations`, for classes with async rules. */
  async findViolationsAsync<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): Promise<Violation[]> {
    return (await this.#run(this.#roots.forInstance(dtoClassOf(instance), options), instance, options, true))
      .violations;
  }

  /** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
  assertValid<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): void {
    valueOf(resultFrom(instance, this.findViolations<Instance, Path>(instance, options)));
  }

  /** @internal Compiles now, and gives a `validate` that makes a promise only when a rule does. */
  prepare(type: TypeReference, options: ValidateOptions): (input: unknown) => Eventually<ValidationResult<unknown>> {
    const root = this.#roots.forBinding(type, options);
    return (input) => this.#run(root, input, options, true);
  }

  #run<Value>(
    root: CompiledRoot,
    input: unknown,
    options: ValidateOptions | undefined,
    allowsAsync: boolean,
  ): Eventually<ValidationResult<Value>> {
    const state = new ValidationState(this.#engine.settings, options?.request);
    const value = root.check(input, state);
    if (state.size === 0) return { valid: true, value: value as Value, violations: [] };
    return this.#conclude(state, root, value, options?.locale, allowsAsync);
  }

  // Apart from `#run`, so that a good input makes no closure.
  #conclude<Value>(
    state: ValidationState,
    { origin, isReported }: CompiledRoot,
    value: unknown,
    locale: string | undefined,
    allowsAsync: boolean,
  ): Eventually<ValidationResult<Value>> {
    const { request } = state;
    const resolve = request === undefined ? undefined : this.#resolverFor?.(request);
    const root = { origin, value, findings: state.take(0) };
    const found = this.#engine.conclude(state, [root], { allowsAsync, locale, request, resolve });
    return after(found, (violations) =>
      resultFrom(root.value, isReported ? violations.filter(isReported) : violations),
    );
  }
}
