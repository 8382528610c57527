// What a constraint returns for a class, or for a field whose rule looks at its siblings.
import type { Group } from './groups.js';
import type { JsonSchema, Moment, SharedBody } from './rule-body.js';
import type { FieldPath } from './value-model.js';

/** How a rule across fields speaks of one of them in JSON Schema. Each is a schema for the object. */
export interface SchemaTerms {
  /** Holds just when the field is neither null nor absent once bound, or `undefined` if a schema cannot express that. */
  given(field: FieldPath): JsonSchema | undefined;
  /** Holds just when the field is sent, and is not null, a blank string or an empty list or record. */
  filled(field: FieldPath): JsonSchema | undefined;
  /** Holds just when the field binds to one of these values. */
  oneOf(field: FieldPath, values: readonly unknown[]): JsonSchema | undefined;
  /** Holds whenever the rules of this group do. It may take more, so it must not be negated. */
  group(group: Group): JsonSchema | undefined;
}

/** How a rule across fields speaks of one of them in SQL. */
export interface SqlTerms {
  /** The quoted column, or `undefined` for a field that has none, such as a nested one or a getter. */
  column(field: FieldPath): string | undefined;
  /** True just when the rules of this group hold, and never null; `undefined` if SQL cannot say them exactly. */
  group(group: Group): string | undefined;
}

/** A rule on an object. It has one of `holds`, `alternatives`, `test` and `ask`. */
export interface ObjectRuleBody extends SharedBody {
  /** The fields that `holds` gets, in this order. */
  fields?: readonly FieldPath[];
  /** Runs whenever the fields have their types. An absent one is `undefined`. */
  holds?(...values: never[]): boolean;
  /** Picks the message. A function runs only on failure, with the values that `holds` got. */
  variant?: string | ((values: never) => string);
  /** Where `variant` is a function: the one that states the rule, for documentation, if that is not `default`. */
  usualVariant?: string;
  /** Holds when the rules of at least one of these groups all do. */
  alternatives?: readonly Group[];
  /** The user's synchronous code, on the whole object. */
  test?(value: never, moment: Moment): boolean;
  /** Where the violation goes, unless the user says. By default, on the object. */
  reportOn?: readonly FieldPath[];
  /** It compares secrets, so it never reads the option `base`: a client could guess a stored one. */
  ignoresBase?: boolean;
  /** Failing counts as the failed presence rule of the field that carries the decorator. */
  isPresence?: boolean;
  /** A schema that the JSON object meets whenever the rule holds. Never stricter than the rule. */
  jsonSchema?(terms: SchemaTerms): JsonSchema | undefined;
  /** PostgreSQL that is false just when the rule fails, or `undefined`. */
  sql?(terms: SqlTerms): string | undefined;
}
