export * from './constraints/across-fields/index.js';
export * from './constraints/boolean/index.js';
export * from './constraints/composed/index.js';
export * from './constraints/custom/index.js';
export * from './constraints/enum/index.js';
export * from './constraints/number/index.js';
export * from './constraints/presence/index.js';
export * from './constraints/size/index.js';
export * from './constraints/text/index.js';
export * from './constraints/time/index.js';
export { Convert, EmptyAsAbsent, JsonProperty, Label, Split, Trim, Valid } from './declaration/binding-decorators.js';
export type { AddedViolation, ConstraintContext, ConstraintValidator } from './declaration/constraint-context.js';
export { DeclarationError } from './declaration/declaration-error.js';
export type {
  ClassConstraint,
  Constraint,
  ConstraintFactory,
  ConstraintOptions,
  FieldDecorator,
} from './declaration/decorator-types.js';
export {
  type ConstraintDefinition,
  defineConstraint,
  type ObjectConstraintFactory,
} from './declaration/define-constraint.js';
export type { JsonSchema, ValueKind } from './declaration/definition.js';
export { GroupSequence } from './declaration/group-sequence.js';
export { Default, type Group } from './declaration/groups.js';
export * from './declaration/mapped/index.js';
export {
  type Bound,
  recordOf,
  type RecordReference,
  type TypeReference,
  unionOf,
  type UnionReference,
} from './declaration/type-reference.js';
export type { InputLocation, Violation } from './declaration/violation.js';
export { ConstraintViolationError } from './engine/constraint-violation-error.js';
export type { ValidateOptions } from './engine/plans.js';
export type { Limits, UnknownProperties, ValidatorSettings } from './engine/settings.js';
export {
  assertValid,
  findViolations,
  findViolationsAsync,
  parse,
  parseAsync,
  validate,
  validateAsync,
} from './engine/standalone.js';
export { type CheckOptions, type ValidationResult, Validator } from './engine/validator.js';
export { type JsonSchemaOptions, toJsonSchema } from './export/json-schema/to-json-schema.js';
export { describeDto } from './export/description/describe-dto.js';
export type {
  ClassDescription,
  DtoDescription,
  FieldDescription,
  RuleDescription,
  TypeDescription,
  ValueDescription,
} from './export/description/description.js';
export {
  type StandardIssue,
  type StandardResult,
  type StandardSchema,
  type StandardSchemaOptions,
  toStandardSchema,
} from './export/standard-schema.js';
export type { MessageBundle } from './messages/catalog.js';
