export { FromClassValidator, type FromClassValidatorOptions } from './bridge/from-class-validator.js';
export { validate, validateOrReject, validateSync } from './bridge/validate.js';
export { fromExceptionFactory } from './bridge/validation-errors.js';
