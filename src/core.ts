export * from './constraints/across-fields/index.js';
export * from './constraints/boolean/index.js';
export * from './constraints/composed/index.js';
export * from './constraints/custom/index.js';
export * from './constraints/enum/index.js';
export * from './constraints/file/index.js';
export * from './constraints/number/index.js';
export * from './constraints/presence/index.js';
export * from './constraints/size/index.js';
export * from './constraints/text/index.js';
export * from './constraints/time/index.js';
export {
  Convert,
  EmptyAsAbsent,
  EmptyAsNull,
  JsonAlias,
  JsonProperty,
  Label,
  OnlyInGroups,
  Split,
  ToLowerCase,
  ToUpperCase,
  Trim,
  Unbound,
  Valid,
} from './declaration/record/binding-decorators.js';
export { type ConventionOptions, Conventions } from './declaration/record/conventions.js';
export type {
  AddedViolation,
  BatchConstraintValidator,
  ConstraintContext,
  ConstraintValidator,
  RequestContext,
  RuleResult,
  ValidationRequest,
  ValidationTypes,
} from './declaration/model/constraint-context.js';
export { DeclarationError } from './declaration/declaration-error.js';
export type {
  ClassConstraint,
  Constraint,
  ConstraintFactory,
  ConstraintOptions,
  FieldDecorator,
} from './declaration/typing/decorator-types.js';
export {
  type ConstraintDefinition,
  defineConstraint,
  type ObjectConstraintFactory,
} from './constraints/kit/define-constraint.js';
export type { JsonSchema, ValueKind } from './declaration/model/rule-body.js';
export { GroupSequence } from './declaration/record/group-sequence.js';
export { UnknownProperties } from './declaration/record/unknown-properties.js';
export { Default, type Group } from './declaration/model/groups.js';
export * from './declaration/mapped/index.js';
export type {
  Bound,
  ComposedReference,
  RecordReference,
  TypeReference,
  UnionReference,
} from './declaration/record/type-reference.js';
export * from './types/index.js';
export type { InputLocation, ValidationResult, Violation } from './declaration/model/violation.js';
export { ConstraintViolationError } from './engine/report/constraint-violation-error.js';
export type { SerializeOptions } from './engine/replies/serializer.js';
export type { ValidateOptions } from './engine/root-function-cache.js';
export type { Limits, ValidatorSettings } from './engine/settings.js';
export {
  assertValid,
  findViolations,
  findViolationsAsync,
  parse,
  parseAsync,
  serialize,
  validate,
  validateAsync,
} from './validator/standalone.js';
export { type CheckOptions, Validator } from './validator/validator.js';
export { type JsonSchemaOptions, toJsonSchema } from './export/json-schema/to-json-schema.js';
export { describeDto } from './export/description/describe-dto.js';
export type { ClassDescription, DtoDescription, FieldDescription } from './export/description/description.js';
export type { RuleDescription, TypeDescription, ValueDescription } from './types/descriptions.js';
export {
  type StandardIssue,
  type StandardJsonSchema,
  type StandardResult,
  type StandardSchema,
  type StandardSchemaOptions,
  toStandardSchema,
} from './export/standard-schema/standard-schema.js';
export type { MessageBundle } from './messages/bundle.js';
