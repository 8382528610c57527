import type { ValidationResult, Violation } from '../declaration/model/violation.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import type { OnlyOption, WithOnly } from '../declaration/typing/field-paths.js';
import { Engine } from '../engine/engine.js';
import { Serializer, type SerializeOptions } from '../engine/replies/serializer.js';
import type { CallerOptions, ValidateOptions } from '../engine/root-function-cache.js';
import type { ValidatorSettings } from '../engine/settings.js';
import { type ResolverFor, ValidationRunner, valueOf } from '../engine/validation-runner.js';

/** The options for checking an object as it stands. */
export type CheckOptions = Pick<ValidateOptions, 'groups' | 'locale' | 'request'>;

// The second signature of each method lets a subclass or a mock leave `only` out.
/** Validates with one set of settings. The module provides one for injection, with the app's. */
export class Validator {
  readonly #runner: ValidationRunner;
  #serializer: Serializer | undefined;

  constructor(settings?: ValidatorSettings);
  /** @internal Shares an app's engine. */
  constructor(engine: Engine, resolverFor?: ResolverFor);
  constructor(source: ValidatorSettings | Engine = {}, resolverFor?: ResolverFor) {
    this.#runner = new ValidationRunner(source instanceof Engine ? source : new Engine(source), resolverFor);
  }

  /** Binds the input to a new value of this type, and checks it. Throws a `DeclarationError` on meeting an async rule. */
  validate<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): ValidationResult<WithOnly<Bound<Type>, Path>>;
  /** The same without `only`. */
  validate<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): ValidationResult<Bound<Type>>;
  validate(type: unknown, input: unknown, options?: CallerOptions): ValidationResult<unknown> {
    return this.#runner.bind(type, input, options);
  }

  /** `validate`, for classes with async rules. */
  validateAsync<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): Promise<ValidationResult<WithOnly<Bound<Type>, Path>>>;
  /** The same without `only`. */
  validateAsync<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): Promise<ValidationResult<Bound<Type>>>;
  validateAsync(type: unknown, input: unknown, options?: CallerOptions): Promise<ValidationResult<unknown>> {
    return this.#runner.bindAsync(type, input, options);
  }

  /** Returns the bound value, or throws a `ConstraintViolationError` with every violation. */
  parse<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): WithOnly<Bound<Type>, Path>;
  /** The same without `only`. */
  parse<const Type extends TypeReference>(type: Type, input: unknown, options?: ValidateOptions): Bound<Type>;
  parse(type: unknown, input: unknown, options?: CallerOptions): unknown {
    return valueOf(this.#runner.bind(type, input, options));
  }

  /** `parse`, for classes with async rules. */
  parseAsync<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): Promise<WithOnly<Bound<Type>, Path>>;
  /** The same without `only`. */
  parseAsync<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): Promise<Bound<Type>>;
  async parseAsync(type: unknown, input: unknown, options?: CallerOptions): Promise<unknown> {
    return valueOf(await this.#runner.bindAsync(type, input, options));
  }

  /** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
  findViolations<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): Violation[];
  /** The same without `only`. */
  findViolations(instance: object, options?: CheckOptions): Violation[];
  findViolations(instance: object, options?: CallerOptions): Violation[] {
    return this.#runner.check(instance, options).violations;
  }

  /** `findViolations`, for classes with async rules. */
  findViolationsAsync<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): Promise<Violation[]>;
  /** The same without `only`. */
  findViolationsAsync(instance: object, options?: CheckOptions): Promise<Violation[]>;
  async findViolationsAsync(instance: object, options?: CallerOptions): Promise<Violation[]> {
    return (await this.#runner.checkAsync(instance, options)).violations;
  }

  /** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
  assertValid<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): void;
  /** The same without `only`. */
  assertValid(instance: object, options?: CheckOptions): void;
  assertValid(instance: object, options?: CallerOptions): void {
    valueOf(this.#runner.check(instance, options));
  }

  /**
   * What `@Returns` would send for this value: its declared fields, checked, under their names on the wire. Throws a
   * `ConstraintViolationError` if it breaks a rule, and a `DeclarationError` on meeting a promise or an async rule.
   */
  serialize(type: TypeReference, value: unknown, options?: SerializeOptions): unknown {
    return (this.#serializer ??= new Serializer(this.#runner.engine)).serialize(type, value, options);
  }

  /** @internal */
  prepare(type: TypeReference, options: ValidateOptions): ReturnType<ValidationRunner['prepare']> {
    return this.#runner.prepare(type, options);
  }
}
