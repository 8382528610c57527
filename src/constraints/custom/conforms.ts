import { after } from '../../declaration/eventually.js';
import { demand } from '../../declaration/problems.js';
import type { ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { onFieldOrClass, type UserConstraint } from './user-rule.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

interface Outcome {
  readonly issues?: readonly Issue[] | undefined;
}

/** The part of the Standard Schema interface that `Conforms` uses. */
export interface ForeignSchema {
  readonly '~standard': { readonly version: 1; readonly validate: (value: unknown) => Outcome | Promise<Outcome> };
}

function segmentsOf({ path = [] }: Issue): (string | number)[] {
  // Not `map`: some libraries' paths are a subclass of Array with a constructor of its own.
  return Array.from(path, (step) => {
    const key = typeof step === 'object' ? step.key : step;
    return typeof key === 'number' ? key : String(key);
  });
}

/**
 * The value meets a Standard Schema (zod, valibot, arktype). Each issue becomes a violation at its own path, with the
 * schema's message unless there is a `message`. It only checks: what the schema would transform stays as it is. It runs
 * when `Assert` would, so null and absent pass.
 */
export const Conforms = defineFactory<
  <Target = unknown, Owner = InstanceOf<Target>>(
    schema: ForeignSchema,
    options?: ConstraintOptions<Owner>,
  ) => UserConstraint<'Conforms', unknown, Target>
>({
  name: 'Conforms',
  message: 'is not valid',
  arity: 1,
  ...onFieldOrClass(([schema]: [ForeignSchema | undefined]) => {
    const standard = schema?.['~standard'];
    demand(
      typeof standard?.validate === 'function',
      'takes a Standard Schema, such as one of zod, valibot or arktype.',
    );
    return {
      ask: (value, context) =>
        after(standard.validate(value), ({ issues }) => {
          for (const issue of issues ?? []) context.addIssue(segmentsOf(issue), issue.message);
          return !issues;
        }),
    };
  }),
});
