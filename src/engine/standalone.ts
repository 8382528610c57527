// The methods of a `Validator` with the default settings. All that it keeps is a cache keyed by class.
import type { ValidationResult, Violation } from '../declaration/model/violation.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import type { OnlyOption, WithOnly } from '../declaration/typing/field-paths.js';
import type { ValidateOptions } from './root-function-cache.js';
import { type CheckOptions, Validator } from './validator.js';

const validator = new Validator();

/** Binds the input to a new value of this type, and checks it. Throws a `DeclarationError` on meeting an async rule. */
export function validate<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): ValidationResult<WithOnly<Bound<Type>, Path>> {
  return validator.validate<Type, Path>(type, input, options);
}

/** `validate`, for classes with async rules. */
export function validateAsync<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): Promise<ValidationResult<WithOnly<Bound<Type>, Path>>> {
  return validator.validateAsync<Type, Path>(type, input, options);
}

/** Gives the bound value, or throws a `ConstraintViolationError` with every violation. */
export function parse<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): WithOnly<Bound<Type>, Path> {
  return validator.parse<Type, Path>(type, input, options);
}

/** `parse`, for classes with async rules. */
export function parseAsync<const Type extends TypeReference, const Path extends string = never>(
  type: Type,
  input: unknown,
  options?: ValidateOptions & OnlyOption<Bound<Type>, Path>,
): Promise<WithOnly<Bound<Type>, Path>> {
  return validator.parseAsync<Type, Path>(type, input, options);
}

/** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
export function findViolations<Instance extends object, const Path extends string = never>(
  instance: Instance,
  options?: CheckOptions & OnlyOption<Instance, Path>,
): Violation[] {
  return validator.findViolations<Instance, Path>(instance, options);
}

/** `findViolations`, for classes with async rules. */
export function findViolationsAsync<Instance extends object, const Path extends string = never>(
  instance: Instance,
  options?: CheckOptions & OnlyOption<Instance, Path>,
): Promise<Violation[]> {
  return validator.findViolationsAsync<Instance, Path>(instance, options);
}

/** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
export function assertValid<Instance extends object, const Path extends string = never>(
  instance: Instance,
  options?: CheckOptions & OnlyOption<Instance, Path>,
): void {
  validator.assertValid<Instance, Path>(instance, options);
}
