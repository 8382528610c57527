import { classOf } from '../declaration/class.js';
import type { Eventually } from '../declaration/eventually.js';
import type { Violation } from '../declaration/model/violation.js';
import { demand } from '../declaration/problems.js';
import { noteIfUnfinished } from '../declaration/read/construction.js';
import { isDto } from '../declaration/record/recorded.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import { Engine } from './engine.js';
import { ConstraintViolationError } from './report/constraint-violation-error.js';
import { type CompiledRoot, RootFunctionCache, type ValidateOptions } from './root-function-cache.js';
import { ValidationState } from './runtime/validation-state.js';
import type { ValidatorSettings } from './settings.js';

/** The bound value, or all that is wrong with the input. */
export type ValidationResult<Value> =
  | { readonly valid: true; readonly value: Value; readonly violations: [] }
  | { readonly valid: false; readonly violations: Violation[] };

/** The options for checking an object as it stands. */
export type CheckOptions = Pick<ValidateOptions, 'groups' | 'locale'>;

function resultOf<Value>(value: unknown, violations: Violation[]): ValidationResult<Value> {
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

  constructor(settings?: ValidatorSettings);
  /** @internal Shares an app's engine. */
  constructor(engine: Engine);
  constructor(source: ValidatorSettings | Engine = {}) {
    this.#engine = source instanceof Engine ? source : new Engine(source);
    this.#roots = new RootFunctionCache(this.#engine);
  }

  /** Binds the input to a new value of this type, and checks it. Throws a `DeclarationError` on meeting an async rule. */
  validate<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): ValidationResult<Bound<Type>> {
    return this.#run(this.#roots.forBinding(type, options), input, options, false) as ValidationResult<Bound<Type>>;
  }

  /** `validate`, for classes with async rules. */
  async validateAsync<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): Promise<ValidationResult<Bound<Type>>> {
    return this.#run(this.#roots.forBinding(type, options), input, options, true);
  }

  /** Gives the bound value, or throws a `ConstraintViolationError` with every violation. */
  parse<const Type extends TypeReference>(type: Type, input: unknown, options?: ValidateOptions): Bound<Type> {
    return valueOf(this.validate(type, input, options));
  }

  /** `parse`, for classes with async rules. */
  async parseAsync<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): Promise<Bound<Type>> {
    return valueOf(await this.validateAsync(type, input, options));
  }

  /** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
  findViolations(instance: object, options?: CheckOptions): Violation[] {
    const root = this.#roots.forInstance(dtoClassOf(instance), options);
    return (this.#run(root, instance, options, false) as ValidationResult<unknown>).violations;
  }

  /** `findViolations`, for classes with async rules. */
  async findViolationsAsync(instance: object, options?: CheckOptions): Promise<Violation[]> {
    return (await this.#run(this.#roots.forInstance(dtoClassOf(instance), options), instance, options, true))
      .violations;
  }

  /** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
  assertValid(instance: object, options?: CheckOptions): void {
    valueOf(resultOf(instance, this.findViolations(instance, options)));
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
    const state = new ValidationState(this.#engine.settings);
    const value = root.check(input, state);
    if (state.size === 0) return { valid: true, value: value as Value, violations: [] };
    return this.#conclude(state, root, value, options?.locale, allowsAsync);
  }

  // Apart from `#run`, so that a good input makes no closure.
  #conclude<Value>(
    state: ValidationState,
    { origin }: CompiledRoot,
    value: unknown,
    locale: string | undefined,
    allowsAsync: boolean,
  ): Eventually<ValidationResult<Value>> {
    const results = [{ origin, value, findings: state.take(0) }];
    const violations = this.#engine.conclude(state, results, { allowsAsync, locale });
    return Array.isArray(violations)
      ? resultOf(value, violations)
      : violations.then((found) => resultOf<Value>(value, found));
  }
}
