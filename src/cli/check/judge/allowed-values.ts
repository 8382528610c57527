// What a value's rules leave possible. A rule's JSON Schema never refuses what the rule passes, so it can be asked.
import type { JsonSchema } from '../../../declaration/model/rule-body.js';
import type { Rule } from '../../../declaration/model/value-model.js';
import { unlessMisdeclared } from '../../../declaration/problems.js';

type Values = readonly unknown[] | undefined;

function intersection(sets: readonly Values[]): Values {
  const [first, ...others] = sets.filter((set) => set !== undefined);
  return first?.filter((value) => others.every((set) => set.includes(value)));
}

function partsOf(schema: JsonSchema, keyword: string): JsonSchema[] {
  const parts = schema[keyword];
  return Array.isArray(parts) ? parts.map((part) => Object(part) as JsonSchema) : [];
}

function valuesOf(schema: JsonSchema): Values {
  const alternatives = partsOf(schema, 'anyOf').map(valuesOf);
  return intersection([
    'const' in schema ? [schema.const] : undefined,
    Array.isArray(schema.enum) ? schema.enum : undefined,
    JSON.stringify(schema.not) === '{}' ? [] : undefined,
    alternatives.length > 0 && !alternatives.includes(undefined) ? alternatives.flat() : undefined,
    ...partsOf(schema, 'allOf').map(valuesOf),
  ]);
}

function schemaOf(rule: Rule): JsonSchema {
  return Object(unlessMisdeclared(() => rule.jsonSchema?.())) as JsonSchema;
}

/** All the values that pass these rules, or `undefined` if they are not a known few. */
export function allowedValues(rules: readonly Rule[]): Values {
  return intersection(
    rules.map((rule) => {
      const { reader, choices } = rule;
      if (reader && choices) return choices.map((choice) => reader.read(choice, false));
      return reader && !reader.isLiteral ? undefined : valuesOf(schemaOf(rule));
    }),
  );
}

/** How many elements a list that passes these rules can have. */
export function allowedLengths(rules: readonly Rule[]): { min: number; max: number } {
  const withParts = (schema: JsonSchema): JsonSchema[] => [schema, ...partsOf(schema, 'allOf').flatMap(withParts)];
  const schemas = rules.map(schemaOf).flatMap(withParts);
  const bounds = (keyword: string): number[] =>
    schemas.map((schema) => schema[keyword]).filter((bound) => typeof bound === 'number');
  return { min: Math.max(0, ...bounds('minItems')), max: Math.min(...bounds('maxItems')) };
}
