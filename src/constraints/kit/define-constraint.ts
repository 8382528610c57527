import { synchronous } from '../../declaration/eventually.js';
import type { JsonSchema, Params, ValueKind } from '../../declaration/model/rule-body.js';
import { demand, Problems } from '../../declaration/problems.js';
import type {
  Constraint,
  ConstraintFactory,
  InstanceOf,
  OptionsArgument,
} from '../../declaration/typing/decorator-types.js';
import type { KindValues } from '../../declaration/typing/type-requirements.js';
import { defineFactory } from './define-built-in.js';

/** What `defineConstraint` takes. */
export interface ConstraintDefinition<Name extends string, Kind extends ValueKind, Options> {
  /** The decorator's name, the violation's code, and its key in message bundles. */
  name: Name;
  /** The types that the constraint can be declared on. With `'object'` it can also be declared on a class. */
  accepts: readonly Kind[];
  /** A template, which can name the options, or a bundle key. */
  message: string;
  /** Checks a value; only `true` passes. It is never called with null, or with a type that is not in `accepts`. */
  test(value: KindValues[Kind], options: Options): boolean;
  /** Keywords for JSON Schema and Swagger. They must not refuse a value that `test` passes. */
  jsonSchema?: (options: Options) => JsonSchema | undefined;
  /** A PostgreSQL expression that is true exactly when `test` is. `column` is quoted already, and is not null. */
  sql?: (column: string, options: Options) => string | undefined;
}

/** Makes a constraint that goes on a class as well as on a field. */
export type ObjectConstraintFactory<Name extends string, Need, Options> = <Target = unknown>(
  ...args: OptionsArgument<Options, InstanceOf<Target>>
) => Constraint<Name, Need, Target>;

const KINDS: readonly unknown[] = ['string', 'number', 'bigint', 'boolean', 'date', 'list', 'record', 'object'];

/** Makes a synchronous constraint of your own. Null and absent pass it, and it is ordered like a built-in. */
export function defineConstraint<
  const Name extends string,
  const Kind extends ValueKind,
  Options extends object = object,
>(
  definition: ConstraintDefinition<Name, Kind, Options>,
): 'object' extends Kind ? ObjectConstraintFactory<Name, Kind, Options> : ConstraintFactory<Name, Kind, [], Options> {
  const { name, accepts, message, jsonSchema, sql } = definition;
  const problems = new Problems();
  problems.attempt(`defineConstraint(${name})`, () => {
    demand(typeof name === 'string' && name, 'give it a name.');
    demand(typeof message === 'string', 'give it a message.');
    demand(typeof definition.test === 'function', 'give it a test function.');
    const known = Array.isArray(accepts) && accepts.length > 0 && accepts.every((kind) => KINDS.includes(kind));
    demand(known, `accepts must list one or more of ${KINDS.join(', ')}.`);
  });
  problems.throwIfAny();

  const asyncProblem = `@${name}: its test returned a promise. Use @Assert or @ValidatedBy for an async rule.`;
  const body = (options: Options) => ({
    params: options as Params,
    test(value: KindValues[Kind]): boolean {
      const verdict: unknown = definition.test(value, options);
      if (verdict === true) return true;
      synchronous(verdict, asyncProblem);
      return false;
    },
    jsonSchema: () => jsonSchema?.(options),
  });
  return defineFactory({
    name,
    message,
    accepts,
    options: 'open',
    isUserDefined: true,
    prepare: (_target, _args, options: Options) => ({
      ...body(options),
      sql(column) {
        const expression = sql?.(column, options);
        // A check that evaluates to null would pass.
        return expression && `(${expression}) IS TRUE`;
      },
    }),
    ...(accepts.includes('object' as Kind) && { prepareObject: (_target, _args, options: Options) => body(options) }),
  });
}
