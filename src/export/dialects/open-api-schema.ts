// JSON Schema 2020-12 in the older dialect of OpenAPI 3.0. What it cannot express is left out, and never made stricter.
import { isKeyed } from '../../binding/shapes.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { typesOf } from '../kit/conjoin.js';
import { ANNOTATIONS, COMBINATORS, omit, pick, withoutSiblings } from './keywords.js';

export const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];
export const SIZES = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'uniqueItems',
  'minProperties',
  'maxProperties',
];
const UNCHANGED = new Set([
  ...BOUNDS,
  ...ANNOTATIONS,
  ...SIZES,
  'pattern',
  'format',
  'required',
  'enum',
  'discriminator',
  'nullable',
  '$ref',
]);

/**
 * How to say that a reference takes null. Client generators know the `'flag'`, `nullable` next to the reference, though
 * strictly the schema referred to still refuses null. A `'branch'` of `anyOf` is exact.
 */
export type NullBesideReference = 'flag' | 'branch';

function isReference({ type, $ref, oneOf }: JsonSchema): boolean {
  return type === undefined && ($ref ?? oneOf) !== undefined;
}

/** Rewrites `anyOf: [x, null]`, where `x` has a type for `nullable` to go with. */
function withNullable(schema: JsonSchema, style: NullBesideReference): JsonSchema {
  const { anyOf, ...rest } = schema as { anyOf?: JsonSchema[] };
  const others = anyOf?.filter((branch) => branch.type !== 'null') ?? [];
  if (!anyOf || others.length === anyOf.length || Object.keys(omit(rest, ANNOTATIONS)).length > 0) return schema;
  const [type, ...otherTypes] = new Set(others.map((each) => (isReference(each) ? 'object' : each.type)));
  const nullOf = (name: unknown): JsonSchema => ({ type: [name, 'null'], enum: [null] });
  const named = [type, ...otherTypes].flat().find((each) => typeof each === 'string');
  if (named === undefined) return schema;
  if (style === 'branch' || !others.every(isReference)) return { anyOf: [...others, nullOf(named)], ...rest };
  return { ...(others.length === 1 ? others[0] : { anyOf: others }), type: [type, 'null'], ...rest };
}

/** For OpenAPI 3.1, Swagger moves a `nullable` into the combinator next to it, where the type then refuses null. */
function withFlagApart(schema: JsonSchema): JsonSchema {
  if (!schema.nullable || !COMBINATORS.some((key) => key in schema)) return schema;
  const choices = ['anyOf', 'oneOf'].filter((key) => key in schema).map((key) => pick(schema, [key]));
  const parts = [omit(schema, [...COMBINATORS, ...ANNOTATIONS]), ...choices, ...((schema.allOf as unknown[]) ?? [])];
  return { allOf: parts, ...pick(schema, ANNOTATIONS) };
}

function typed(type: string): JsonSchema {
  if (type === 'null') return { enum: [null] };
  return type === 'array' ? { type, items: {} } : { type };
}

function translateType(schema: JsonSchema): JsonSchema {
  const types = typesOf(schema) ?? [];
  const [type, ...more] = types.filter((each) => each !== 'null');
  if (more.length > 0) return { anyOf: types.map(typed) };
  return type === undefined ? typed('null') : { ...typed(type), ...(types.includes('null') && { nullable: true }) };
}

function translateBounds(schema: JsonSchema): JsonSchema {
  if (schema.type !== undefined && schema.type !== 'number' && schema.type !== 'integer') return omit(schema, BOUNDS);
  const sides = [
    ['exclusiveMinimum', 'minimum', 1],
    ['exclusiveMaximum', 'maximum', -1],
  ] as const;
  for (const [exclusive, inclusive, step] of sides) {
    const bound = schema[exclusive];
    if (typeof bound !== 'number') continue;
    const isWhole = schema.type === 'integer' && Number.isSafeInteger(bound + step);
    schema[inclusive] = isWhole ? bound + step : bound;
    if (isWhole) delete schema[exclusive];
    else schema[exclusive] = true;
  }
  return schema;
}

class Translation {
  /** How many keywords were left out. A schema that lost one takes too much, so it cannot be negated. */
  #losses = 0;

  constructor(private readonly style: NullBesideReference) {}

  #exactly(schema: unknown): JsonSchema | undefined {
    const before = this.#losses;
    const translated = this.of(schema);
    return this.#losses === before ? translated : undefined;
  }

  #clausesOf(key: string, value: unknown, schema: JsonSchema): JsonSchema[] {
    const each = (): JsonSchema[] => (value as unknown[]).map((branch) => this.of(branch));
    switch (key) {
      case 'type':
        // A reference to an enum has a type only so that `withNullable` does not take it for one to an object.
        return '$ref' in schema && !typesOf(schema)?.includes('object') ? [] : [translateType(schema)];
      case 'const':
        return [{ enum: [value] }];
      case 'allOf':
      case 'anyOf':
        return [{ [key]: each() }];
      case 'oneOf':
        return [{ [(value as unknown[]).every((branch) => this.#exactly(branch)) ? 'oneOf' : 'anyOf']: each() }];
      case 'not': {
        const negated = this.#exactly(value);
        return negated ? [{ not: negated }] : [];
      }
      case 'if': {
        const condition = this.#exactly(value);
        if (!condition) return [];
        const unless = 'else' in schema ? [{ anyOf: [condition, this.of(schema.else)] }] : [];
        return [{ anyOf: [{ not: condition }, this.of(schema.then ?? {})] }, ...unless];
      }
      case 'then':
      case 'else':
      case 'contentMediaType':
        return [];
      case 'dependentRequired':
        return Object.entries(value as object).map(([name, required]) => ({
          anyOf: [{ not: { required: [name] } }, { required }],
        }));
      case 'properties':
        return [{ properties: Object.fromEntries(Object.entries(value as object).map(([k, v]) => [k, this.of(v)])) }];
      case 'prefixItems': {
        this.#losses++;
        const places = each();
        const distinct = [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
        const isWhole = schema.maxItems === places.length;
        const items = distinct.length === 1 ? distinct[0] : { anyOf: distinct };
        return isWhole ? [{ items, ...(distinct.length > 1 && { 'x-prefixItems': places }) }] : [];
      }
      case 'items':
      case 'additionalProperties':
        if (!((key === 'items' ? 'prefixItems' : 'patternProperties') in schema))
          return [{ [key]: key === 'additionalProperties' && value === false ? false : this.of(value) }];
        break;
      default:
        if (UNCHANGED.has(key) || key.startsWith('x-'))
          return [{ [key]: JSON.parse(JSON.stringify(value)) as unknown }];
    }
    this.#losses++;
    return key === 'propertyNames' ? [{ 'x-propertyNames': this.of(value) }] : [];
  }

  of(given: unknown): JsonSchema {
    if (!isKeyed(given)) return given ? {} : { not: {} };
    const schema = withNullable(given, this.style);
    const whole: JsonSchema = {};
    const clashes: unknown[] = [];
    // The type comes first, so that the `items` that an array must have is replaced by the real one.
    for (const [key, value] of Object.entries({ type: undefined, ...schema })) {
      if (value === undefined) continue;
      for (const clause of this.#clausesOf(key, value, schema)) {
        if (clause.allOf) clashes.push(...(clause.allOf as unknown[]));
        else if (Object.keys(clause).some((each) => each !== 'items' && each in whole)) clashes.push(clause);
        else Object.assign(whole, clause);
      }
    }
    const translated = withoutSiblings(translateBounds({ ...whole, ...(clashes.length > 0 && { allOf: clashes }) }));
    return schema === given ? withFlagApart(translated) : translated;
  }
}

export function toOpenApi(schema: JsonSchema, style: NullBesideReference = 'flag'): JsonSchema {
  return new Translation(style).of(schema);
}

/** A name that a component may have. Accents go, and a character of another script becomes its code point: `U0416`. */
export function componentName(name: string): string {
  const codeOf = (character: string): string =>
    `U${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
  return name
    .normalize('NFKD')
    .replaceAll(/(?<=[a-z])\p{M}+/giu, '')
    .normalize('NFC')
    .replaceAll(/[^\w.-]/gu, (character) => (/[\p{L}\p{M}\p{N}]/u.test(character) ? codeOf(character) : '_'));
}
