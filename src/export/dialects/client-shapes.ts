// Rearranges an OpenAPI 3.0 schema for client generators. The result accepts and refuses the same values as before.
//
// A generator reads `anyOf` and `oneOf` as a union of types, and few read more than one keyword of a schema. So a rule
// next to a type widens it to `unknown`, or narrows it to the one branch that was understood. Every generator reads
// `allOf` as an intersection and skips `not`.
import { isKeyed } from '../../binding/shapes.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { ANNOTATIONS, COMBINATORS, omit, pick } from './keywords.js';

const NAMES_TYPE = ['type', 'enum', '$ref'];
const HAS_ONE = ['items', 'additionalProperties', 'x-propertyNames'];
const CLAUSES = [['oneOf', 'discriminator'], ['anyOf'], ['not']];

function branchesOf(schema: JsonSchema, key: string): JsonSchema[] {
  return (schema[key] as JsonSchema[] | undefined) ?? [];
}

/** Whether a generator makes a type of anything in the schema. */
function isReadAsType(schema: JsonSchema): boolean {
  return (
    [...NAMES_TYPE, ...HAS_ONE, 'properties'].some((key) => key in schema) ||
    COMBINATORS.some((key) => branchesOf(schema, key).some(isReadAsType))
  );
}

/** Whether the schema names the type of every value that it accepts. */
function isShape(schema: JsonSchema): boolean {
  return (
    NAMES_TYPE.some((key) => key in schema) ||
    branchesOf(schema, 'allOf').some(isShape) ||
    ['anyOf', 'oneOf'].some((key) => key in schema && branchesOf(schema, key).every(isShape))
  );
}

/** Whether each alternative only asks for some properties, which every generator turns into a correct type. */
function choosesProperties(clause: JsonSchema): boolean {
  const asksForProperties = ({ properties, required: _required, ...others }: JsonSchema): boolean =>
    isKeyed(properties) && !isReadAsType(others) && !(Object.values(properties) as JsonSchema[]).some(isReadAsType);
  const [key = '', ...more] = Object.keys(clause);
  return more.length === 0 && ['anyOf', 'oneOf'].includes(key) && branchesOf(clause, key).every(asksForProperties);
}

function forValidatorsOnly(clause: JsonSchema): JsonSchema {
  return isReadAsType(clause) ? { not: { not: clause } } : clause;
}

function clausesOf(schema: JsonSchema): JsonSchema[] {
  const single = CLAUSES.filter(([key = '']) => key in schema).map((keys) => pick(schema, keys));
  return [...single, ...branchesOf(schema, 'allOf')];
}

function withoutClauses(schema: JsonSchema): JsonSchema {
  return omit(schema, [...CLAUSES.flat(), 'allOf']);
}

function withInnerShapes(schema: JsonSchema): JsonSchema {
  const inner = (key: string, value: unknown): unknown => {
    if (HAS_ONE.includes(key) && isKeyed(value)) return arranged(value);
    if (key !== 'properties') return value;
    return Object.fromEntries(Object.entries(value as object).map(([name, each]) => [name, forClients(each)]));
  };
  return Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, inner(key, value)]));
}

function asShape(clause: JsonSchema): JsonSchema {
  const key = ['anyOf', 'oneOf'].find((each) => each in clause);
  const isUnion = key !== undefined && clausesOf(clause).length === 1 && !isShape(withoutClauses(clause));
  return isUnion ? { ...clause, [key]: branchesOf(clause, key).map((each) => arranged(each)) } : arranged(clause);
}

/** Keywords that express these clauses, and leave the type of the object that they are next to as it is. */
function nextToProperties(clauses: readonly JsonSchema[]): JsonSchema {
  const safe = clauses.map((clause) =>
    '$ref' in clause || choosesProperties(clause) ? clause : forValidatorsOnly(clause),
  );
  const oneOf = safe.find((clause) => Object.keys(clause).join() === 'oneOf');
  const allOf = safe.filter((clause) => clause !== oneOf);
  return { ...oneOf, ...(allOf.length > 0 && { allOf }) };
}

/** Rules across the fields of a class, as keywords to add to the schema that has those fields. */
export function rulesForClients(rules: JsonSchema): JsonSchema {
  const own = withoutClauses(rules);
  return nextToProperties([...(Object.keys(own).length > 0 ? [own] : []), ...clausesOf(rules)]);
}

function takesNull(schema: unknown): boolean {
  if (!isKeyed(schema)) return false;
  const isListed = (schema.enum as unknown[] | undefined)?.includes(null);
  return isListed ?? (schema.nullable === true || COMBINATORS.some((key) => branchesOf(schema, key).some(takesNull)));
}

/**
 * Whether a generator would miss that the schema accepts null. An enum without a type cannot have `nullable`.
 * swagger-typescript-api misses the flag next to a discriminator, on a list whose items take null, and on a record that
 * is not a property.
 */
function losesNull(schema: JsonSchema, isProperty: boolean): boolean {
  if (!schema.nullable) return 'enum' in schema && !('type' in schema) && takesNull(schema);
  const isRecord = schema.type === 'object' && !['properties', 'enum', ...COMBINATORS].some((key) => key in schema);
  return 'discriminator' in schema || takesNull(schema.items) || (isRecord && !isProperty);
}

function withNullBranch(schema: JsonSchema): JsonSchema {
  const rest = omit(schema, [...ANNOTATIONS, 'nullable', ...('discriminator' in schema ? ['type'] : [])]);
  const members = (schema.enum as unknown[] | undefined)?.filter((member) => member !== null);
  const onlyNull = { type: 'object', nullable: true, enum: [null] };
  const anyOf = [arranged({ ...rest, ...(members && { enum: members }) }), onlyNull];
  return { ...(members?.length === 0 ? onlyNull : { anyOf }), ...pick(schema, ANNOTATIONS) };
}

function arranged(schema: JsonSchema, isProperty = false): JsonSchema {
  if (!isReadAsType(schema)) return schema;
  if (losesNull(schema, isProperty) && clausesOf(schema).every((clause) => 'discriminator' in clause))
    return withNullBranch(schema);
  const own = withInnerShapes(withoutClauses(schema));
  const clauses = clausesOf(schema);
  if (own.type === 'object' && 'properties' in own) return { ...own, ...nextToProperties(clauses) };

  // A bare `type: 'object'` next to a reference is there for `nullable` alone.
  const isBare = own.type === 'object' && !('additionalProperties' in own || 'enum' in own);
  const shape = isBare || !isShape(own) ? clauses.find(isShape) : undefined;
  // Without this, openapi-typescript takes it for an object that has no keys.
  if (isBare && !shape) own.additionalProperties = true;
  const rules = clauses.filter((clause) => clause !== shape).map(forValidatorsOnly);
  if (shape && rules.length === 0 && !('allOf' in schema)) return { ...own, ...asShape(shape) };
  if (shape) return { ...own, allOf: [asShape(shape), ...rules] };
  if (rules.length === 0) return own;
  return { allOf: [omit(own, ANNOTATIONS), ...rules], ...pick(own, ANNOTATIONS) };
}

/** Rearranges the schema of a property, a parameter or a whole body. */
export function forClients(schema: JsonSchema): JsonSchema {
  return arranged(schema, true);
}
