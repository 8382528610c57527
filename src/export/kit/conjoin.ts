// Joins schemas into one, as a person would write it: keywords merge, and only those that clash go under `allOf`.
import { isKeyed } from '../../binding/shapes.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';

type Merge = (first: never, second: never) => unknown;

/** Keywords that mean something only together. */
const FAMILIES = [
  ['if', 'then', 'else'],
  ['properties', 'patternProperties', 'additionalProperties'],
  ['prefixItems', 'items'],
  ['contains', 'minContains', 'maxContains'],
];
const SUBSCHEMAS = ['not', 'if', 'then', 'items', 'additionalProperties', 'propertyNames'];

export function never(): JsonSchema {
  return { not: {} };
}

export function isEmpty(schema: unknown): boolean {
  return isKeyed(schema) && Object.keys(schema).length === 0;
}

export function isNever(schema: JsonSchema): boolean {
  return isEmpty(schema.not);
}

/** The types that a schema names, if it names any. */
export function typesOf({ type }: JsonSchema): string[] | undefined {
  return type === undefined ? undefined : ([type].flat() as string[]);
}

function commonTypes(first: string | string[], second: string | string[]): string | string[] {
  const [left, right] = [[first].flat(), [second].flat()];
  const within = (types: string[]) => (type: string) =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  const common = [...new Set([...left.filter(within(right)), ...right.filter(within(left))])];
  return common.length === 1 ? (common[0] as string) : common;
}

function areSame(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

function both(first: unknown, second: unknown): unknown {
  return isKeyed(first) && isKeyed(second) ? conjoin([first, second]) : { allOf: [first, second] };
}

function bothProperties(first: JsonSchema, second: JsonSchema): JsonSchema {
  const merged = Object.entries(second).map(([name, schema]) => [
    name,
    Object.hasOwn(first, name) ? both(first[name], schema) : schema,
  ]);
  return { ...first, ...(Object.fromEntries(merged) as JsonSchema) };
}

const MERGES = new Map<string, Merge>([
  ...['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'].map((key) => [key, Math.max] as const),
  ...['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'].map((key) => [key, Math.min] as const),
  ...['items', 'additionalProperties', 'propertyNames'].map((key) => [key, both] as const),
  ['type', commonTypes],
  ['properties', bothProperties],
  ['required', (first: string[], second: string[]) => [...new Set([...first, ...second])]],
  ['description', (first: string, second: string) => `${first} ${second}`],
  ['enum', (first: unknown[], second: unknown[]) => first.filter((one) => second.some((two) => areSame(one, two)))],
]);

function tidyInside(key: string, value: unknown): unknown {
  const tidy = (schema: unknown): unknown => (isKeyed(schema) ? conjoin([schema]) : schema);
  if (key === 'anyOf' || key === 'oneOf') return (value as unknown[]).map(tidy);
  return SUBSCHEMAS.includes(key) ? tidy(value) : value;
}

/** The smallest schemas that together are equivalent to this one. */
function clausesOf(schema: JsonSchema): JsonSchema[] {
  if ('unevaluatedProperties' in schema || 'unevaluatedItems' in schema) return [{ allOf: [schema] }];
  const { allOf = [], ...own } = schema;
  const clauses = new Map<unknown, JsonSchema>();
  for (const [key, value] of Object.entries(own)) {
    const family = FAMILIES.find((keys) => keys.includes(key)) ?? key;
    if (value !== undefined) clauses.set(family, { ...clauses.get(family), [key]: tidyInside(key, value) });
  }
  const parts = (allOf as unknown[]).map((part) => (isKeyed(part) ? part : part ? {} : never()));
  return [...clauses.values(), ...parts.flatMap(clausesOf)];
}

/** Adds a clause to `whole`, unless it clashes with what is there. */
function absorb(whole: JsonSchema, clause: JsonSchema): boolean {
  const keys = Object.keys(clause);
  const key = keys[0] as string;
  const there = (FAMILIES.find((family) => family.includes(key)) ?? keys).filter((each) => each in whole);
  if (there.length === 0) return Boolean(Object.assign(whole, clause));
  if (there.length === keys.length && keys.every((each) => areSame(whole[each], clause[each]))) return true;
  const merge = keys.length === 1 && there.join() === key && MERGES.get(key);
  if (merge) whole[key] = merge(whole[key] as never, clause[key] as never);
  return Boolean(merge);
}

function dropWeakerBounds(schema: JsonSchema): void {
  const { minimum, exclusiveMinimum: above, maximum, exclusiveMaximum: below } = schema as Record<string, number>;
  if (minimum !== undefined && above !== undefined) delete schema[minimum > above ? 'exclusiveMinimum' : 'minimum'];
  if (maximum !== undefined && below !== undefined) delete schema[maximum < below ? 'exclusiveMaximum' : 'maximum'];
}

/** Whether it is plain to see that no value meets the schema. */
function isImpossible(schema: JsonSchema): boolean {
  const lacksChoice = [schema.type, schema.enum, schema.anyOf].some((list) => Array.isArray(list) && list.length === 0);
  if (lacksChoice || isNever(schema)) return true;
  if (schema.type !== 'number' && schema.type !== 'integer') return false;
  const { minimum = -Infinity, maximum = Infinity, ...others } = schema as Record<string, number>;
  return (others.exclusiveMinimum ?? -Infinity) >= maximum || (others.exclusiveMaximum ?? Infinity) <= minimum;
}

/** The branches of `anyOf` that the type and bounds next to it leave open. */
function openBranches({ anyOf, type, minimum, maximum }: JsonSchema): unknown[] {
  return (anyOf as unknown[]).filter(
    (branch) => !isKeyed(branch) || !isNever(conjoin([{ type, minimum, maximum }, branch])),
  );
}

function saysNothing(clause: JsonSchema): boolean {
  return (clause.anyOf as unknown[] | undefined)?.some(isEmpty) ?? (isEmpty(clause.then) && !('else' in clause));
}

/** A schema that accepts exactly what all of these accept. */
export function conjoin(schemas: readonly (JsonSchema | undefined)[]): JsonSchema {
  const clauses = schemas
    .flatMap((schema) => (schema ? clausesOf(schema) : []))
    .filter((clause) => !saysNothing(clause) && !(isKeyed(clause.not) && isNever(clause.not)));
  if (clauses.some(isNever)) return never();
  const whole: JsonSchema = {};
  const clashes = clauses.flatMap((clause) => (clause.allOf as unknown[]) ?? (absorb(whole, clause) ? [] : [clause]));
  if (clashes.length > 0) whole.allOf = clashes;
  if (whole.anyOf) {
    const { anyOf: _all, ...rest } = whole;
    const open = openBranches(whole);
    if (open.length === 1) return conjoin([rest, { allOf: open }]);
    whole.anyOf = open;
  }
  dropWeakerBounds(whole);
  return isImpossible(whole) ? never() : whole;
}
