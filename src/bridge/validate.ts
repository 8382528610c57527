// class-validator's own functions find no rules on a class that has moved, and then pass or refuse everything.
import {
  getFromContainer,
  validate as validateThere,
  validateSync as validateSyncThere,
  type ValidationError,
  type ValidatorOptions,
} from 'class-validator';
import { isDto } from '../declaration/record/recorded.js';
import { Validator } from '../validator/validator.js';
import { toValidationErrors } from './validation-errors.js';

const validator = new Validator({ resolve: (validatorClass) => getFromContainer(validatorClass) });

function hasOurRules(object: object): boolean {
  return isDto((Object.getPrototypeOf(object) as object | null)?.constructor);
}

/**
 * class-validator's `validate`, for classes of either library. One of ours is checked as `findViolations` checks it,
 * and of the options only `groups` counts.
 */
export async function validate(object: object, options?: ValidatorOptions): Promise<ValidationError[]> {
  if (!hasOurRules(object)) return validateThere(object, options);
  return toValidationErrors(await validator.findViolationsAsync(object, { groups: options?.groups ?? [] }));
}

/** The same without a promise. An async rule of a class of ours is a `DeclarationError`, and is not skipped. */
export function validateSync(object: object, options?: ValidatorOptions): ValidationError[] {
  if (!hasOurRules(object)) return validateSyncThere(object, options);
  return toValidationErrors(validator.findViolations(object, { groups: options?.groups ?? [] }));
}

/** `validate`, but it rejects with the list of errors. */
export async function validateOrReject(object: object, options?: ValidatorOptions): Promise<void> {
  const errors = await validate(object, options);
  if (errors.length > 0) throw errors;
}
