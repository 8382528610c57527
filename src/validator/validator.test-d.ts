import {
  type Bound,
  type CheckOptions,
  type TypeReference,
  type ValidateOptions,
  type ValidationResult,
  Validator,
  type Violation,
} from 'nestjs-constraints/core';

// A subclass need not know the option `only`.
export class LoggingValidator extends Validator {
  override validate<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): ValidationResult<Bound<Type>> {
    return super.validate(type, input, options);
  }

  override parseAsync<const Type extends TypeReference>(
    type: Type,
    input: unknown,
    options?: ValidateOptions,
  ): Promise<Bound<Type>> {
    return super.parseAsync(type, input, options);
  }

  override findViolations(instance: object, options?: CheckOptions): Violation[] {
    return super.findViolations(instance, options);
  }
}
