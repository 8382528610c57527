import { after } from '../../declaration/eventually.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { ValidationResult } from '../../declaration/model/violation.js';
import { demand } from '../../declaration/problems.js';
import type { Bound, TypeReference } from '../../declaration/record/type-reference.js';
import { Engine } from '../../engine/engine.js';
import type { CallerOptions, ValidateOptions } from '../../engine/root-function-cache.js';
import { ValidationRunner } from '../../engine/validation-runner.js';
import type { Validator } from '../../validator/validator.js';
import { convert } from './converter.js';

/** The options of each validation, and the `Validator` that runs it. */
export interface StandardSchemaOptions extends Omit<ValidateOptions, 'base'> {
  /** The `Validator` whose settings apply, such as `messages` and `resolve`. By default, one with no settings. */
  validator?: Validator;
}

/** A violation, as a Standard Schema issue. */
export interface StandardIssue {
  readonly message: string;
  /** The violation's `segments`. */
  readonly path: readonly (string | number)[];
  readonly code: string;
}

/** The bound value, or all that is wrong with the input. */
export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** A schema by version 1 of the Standard Schema interface. */
export interface StandardSchema<Input, Output> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    /** Only for the compiler. */
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** A Standard Schema that also provides its JSON Schemas, by version 1.1 of the interface. */
export interface StandardJsonSchema<Input, Output> extends StandardSchema<Input, Output> {
  readonly '~standard': StandardSchema<Input, Output>['~standard'] & {
    /** `target` is `'draft-2020-12'`, `'draft-07'` or `'openapi-3.0'`. Any other throws. */
    readonly jsonSchema: {
      /** The JSON that binds, as `toJsonSchema` describes it. */
      readonly input: (options: { readonly target: string }) => JsonSchema;
      /** The bound value, written as JSON. */
      readonly output: (options: { readonly target: string }) => JsonSchema;
    };
  };
}

function standardResult<Output>(result: ValidationResult<Output>): StandardResult<Output> {
  if (result.valid) return { value: result.value };
  return { issues: result.violations.map(({ message, segments, code }) => ({ message, path: segments, code })) };
}

/**
 * A Standard Schema that binds and checks as `validate` does. It is synchronous, and returns a promise only when a rule
 * does. A class that cannot run throws its `DeclarationError` here. The input's type is taken to be the output's.
 */
export function toStandardSchema<const Type extends TypeReference>(
  type: Type,
  options?: StandardSchemaOptions,
): StandardJsonSchema<Bound<Type>, Bound<Type>>;
/** With the input's type stated, for a class whose form on the wire differs from its instances. */
export function toStandardSchema<Type extends TypeReference, Input>(
  type: Type,
  options?: StandardSchemaOptions,
): StandardJsonSchema<Input, Bound<Type>>;
export function toStandardSchema(
  type: TypeReference,
  options: StandardSchemaOptions = {},
): StandardJsonSchema<unknown, unknown> {
  const { validator = new ValidationRunner(new Engine({})), ...validateOptions } = options;
  demand(typeof validator?.prepare === 'function', 'validator must be a Validator. Write new Validator(settings).');
  const { base, only } = validateOptions as CallerOptions;
  demand(base === undefined, 'toStandardSchema takes no base, as a schema serves many rows. Call validate() with it.');
  demand(only === undefined, 'toStandardSchema takes no only. Make a class of those fields with PickType().');
  const check = validator.prepare(type, validateOptions);
  const { groups = [] } = validateOptions;
  return {
    '~standard': {
      version: 1,
      vendor: 'nestjs-constraints',
      validate: (value) => after(check(value), standardResult),
      jsonSchema: {
        input: ({ target }) => convert(type, groups, 'Input', target),
        output: ({ target }) => convert(type, groups, 'Output', target),
      },
    },
  };
}
