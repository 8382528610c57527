export * from './core.js';
export { ConstraintValidationPipe } from './nest/constraint-validation.pipe.js';
export type {
  ErrorContext,
  ErrorFormat,
  ValidationModuleAsyncOptions,
  ValidationModuleOptions,
  ValidationOptionsFactory,
} from './nest/config/options.js';
export { type PatchContext, type PatchLoader, PatchOf } from './nest/decorators/patch-of.decorator.js';
export { Returns, type ReturnsOptions } from './nest/decorators/returns.decorator.js';
export { Validated } from './nest/decorators/validated.decorator.js';
export { ValidationExceptionFilter } from './nest/validation-exception.filter.js';
export { ValidationException, type ViolationInit } from './nest/errors/validation.exception.js';
export { ValidationModule } from './nest/validation.module.js';
