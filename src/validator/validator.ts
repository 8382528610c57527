import type { ValidationResult, Violation } from '../declaration/model/violation.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import type { OnlyOption, WithOnly } from '../declaration/typing/field-paths.js';
import { Engine } from '../engine/engine.js';
import { Serializer, type SerializeOptions } from '../engine/replies/serializer.js';
import type { ValidateOptions } from '../engine/root-function-cache.js';
import type { ValidatorSettings } from '../engine/settings.js';
import { type ResolverFor, ValidationRunner, valueOf } from '../engine/validation-runner.js';

/** The options for checking an object as it stands. */
export type CheckOptions = Pick<ValidateOptions, 'groups' | 'locale' | 'request'>;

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
  ): ValidationResult<WithOnly<Bound<Type>, Path>> {
    return this.#runner.bind(type, input, options);
  }

  /** `validate`, for classes with async rules. */
  validateAsync<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): Promise<ValidationResult<WithOnly<Bound<Type>, Path>>> {
    return this.#runner.bindAsync(type, input, options);
  }

  /** Gives the bound value, or throws a `ConstraintViolationError` with every violation. */
  parse<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): WithOnly<Bound<Type>, Path> {
    return valueOf(this.#runner.bind(type, input, options));
  }

  /** `parse`, for classes with async rules. */
  async parseAsync<const Type extends TypeReference, const Path extends string = never>(
    type: Type,
    input: unknown,
    options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
  ): Promise<WithOnly<Bound<Type>, Path>> {
    return valueOf(await this.#runner.bindAsync(type, input, options));
  }

  /** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
  findViolations<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): Violation[] {
    return this.#runner.check(instance, options).violations;
  }

  /** `findViolations`, for classes with async rules. */
  async findViolationsAsync<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): Promise<Violation[]> {
    return (await this.#runner.checkAsync(instance, options)).violations;
  }

  /** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
  assertValid<Instance extends object, const Path extends string = never>(
    instance: Instance,
    options?: CheckOptions & OnlyOption<Instance, Path>,
  ): void {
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
