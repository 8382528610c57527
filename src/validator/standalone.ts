// The methods of a `Validator` with the default settings. All that it keeps is a cache keyed by class.
import type { ValidationResult, Violation } from '../declaration/model/violation.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import type { OnlyOption, WithOnly } from '../declaration/typing/field-paths.js';
import { Engine } from '../engine/engine.js';
import { Serializer, type SerializeOptions } from '../engine/replies/serializer.js';
import type { ValidateOptions } from '../engine/root-function-cache.js';
import { ValidationRunner, valueOf } from '../engine/validation-runner.js';
import type { CheckOptions } from './validator.js';

const runner = new ValidationRunner(new Engine({}));
let serializer: Serializer | undefined;

/** Binds the input to a new value of this type, and checks it. Throws a `DeclarationError` on meeting an async rule. */
export function validate<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): ValidationResult<WithOnly<Bound<Type>, Path>> {
  return runner.bind(type, input, options);
}

/** `validate`, for classes with async rules. */
export function validateAsync<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): Promise<ValidationResult<WithOnly<Bound<Type>, Path>>> {
  return runner.bindAsync(type, input, options);
}

/** Returns the bound value, or throws a `ConstraintViolationError` with every violation. */
export function parse<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): WithOnly<Bound<Type>, Path> {
  return valueOf(runner.bind(type, input, options));
}

/** `parse`, for classes with async rules. */
export async function parseAsync<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): Promise<WithOnly<Bound<Type>, Path>> {
  return valueOf(await runner.bindAsync(type, input, options));
}

/** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
export function findViolations<Instance extends object, const Path extends string = never>(
  instance: Instance,
  options?: CheckOptions & OnlyOption<Instance, Path>,
): Violation[] {
  return runner.check(instance, options).violations;
}

/** `findViolations`, for classes with async rules. */
export async function findViolationsAsync<Instance extends object, const Path extends string = never>(
  instance: Instance,
  options?: CheckOptions & OnlyOption<Instance, Path>,
): Promise<Violation[]> {
  return (await runner.checkAsync(instance, options)).violations;
}

/** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
export function assertValid<Instance extends object, const Path extends string = never>(
  instance: Instance,
  options?: CheckOptions & OnlyOption<Instance, Path>,
): void {
  valueOf(runner.check(instance, options));
}

/**
 * What `@Returns` would send for this value: its declared fields, checked, under their names on the wire. Throws a
 * `ConstraintViolationError` if it breaks a rule, and a `DeclarationError` on meeting a promise or an async rule.
 */
export function serialize(type: TypeReference, value: unknown, options?: SerializeOptions): unknown {
  return (serializer ??= new Serializer(runner.engine)).serialize(type, value, options);
}
