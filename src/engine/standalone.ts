// The methods of a `Validator` with the default settings. All that it keeps is a cache keyed by class.
import type { Violation } from '../declaration/model/violation.js';
import type { Bound, TypeReference } from '../declaration/record/type-reference.js';
import type { ValidateOptions } from './root-function-cache.js';
import { type CheckOptions, type ValidationResult, Validator } from './validator.js';

const validator = new Validator();

/** Binds the input to a new value of this type, and checks it. Throws a `DeclarationError` on meeting an async rule. */
export function validate<const Type extends TypeReference>(
  type: Type,
  input: unknown,
  options?: ValidateOptions,
): ValidationResult<Bound<Type>> {
  return validator.validate(type, input, options);
}

/** `validate`, for classes with async rules. */
export function validateAsync<const Type extends TypeReference>(
  type: Type,
  input: unknown,
  options?: ValidateOptions,
): Promise<ValidationResult<Bound<Type>>> {
  return validator.validateAsync(type, input, options);
}

/** Gives the bound value, or throws a `ConstraintViolationError` with every violation. */
export function parse<const Type extends TypeReference>(
  type: Type,
  input: unknown,
  options?: ValidateOptions,
): Bound<Type> {
  return validator.parse(type, input, options);
}

/** `parse`, for classes with async rules. */
export function parseAsync<const Type extends TypeReference>(
  type: Type,
  input: unknown,
  options?: ValidateOptions,
): Promise<Bound<Type>> {
  return validator.parseAsync(type, input, options);
}

/** Checks an instance as it stands: nothing is bound, converted or changed. Cycles are fine. */
export function findViolations(instance: object, options?: CheckOptions): Violation[] {
  return validator.findViolations(instance, options);
}

/** `findViolations`, for classes with async rules. */
export function findViolationsAsync(instance: object, options?: CheckOptions): Promise<Violation[]> {
  return validator.findViolationsAsync(instance, options);
}

/** Throws a `ConstraintViolationError` unless the instance is valid as it stands. Made for constructors. */
export function assertValid(instance: object, options?: CheckOptions): void {
  validator.assertValid(instance, options);
}
