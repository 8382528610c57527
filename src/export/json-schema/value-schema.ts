// One value that is not null: its type, and the rules that a schema can express.
import { hasExactSchema } from '../../constraints/kit/schema-logic.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { Rule, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { includesNull, withoutResult } from '../../declaration/model/walk.js';
import type { InnerSchemas } from '../../types/kit/type-schemas.js';
import { schemasFor } from '../../types/schemas.js';
import { conjoin, isEmpty, isNever, typesOf } from '../kit/conjoin.js';
import { listsMembers } from '../kit/named-enums.js';
import { holdsRespelt, readerOf, spellingsOf } from '../kit/spelling.js';
import { surelyRefused } from '../kit/verdict.js';
import { either, listed, withNull } from '../kit/widen.js';
import type { Place } from '../kit/writer.js';

const SAFE_RANGE = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
/** The keywords that stay true of a container when binding changes its elements. */
const COUNTING = ['minItems', 'maxItems', 'minProperties', 'maxProperties', 'uniqueItems'];

const INNER: InnerSchemas = { value: valueSchema, element: elementSchema };

function typeSchema(type: ValueType, place: Place): JsonSchema {
  return schemasFor(type).schema(type, place, INNER);
}

export function demandedRules({ rules }: ValueModel, { groups }: Pick<Place, 'groups'>): Rule[] {
  return rules.filter((rule) => groups.demands(rule));
}

/** For an element or a whole input, which is null only if its type says so. */
export function elementSchema(model: ValueModel, place: Place): JsonSchema {
  const shown = place.writer.isOutput ? model : withoutResult(model);
  const takesNull = includesNull(shown.type) && !surelyRefused(demandedRules(shown, place), null);
  return withNull(valueSchema(model, place), takesNull);
}

/** A presence rule's pattern only looks for one character. Generated clients take a pattern for the whole string. */
function searchesText({ presence, jsonSchema }: Rule): boolean {
  return presence !== undefined && jsonSchema?.()?.pattern !== undefined;
}

function ruleSchema(rule: Rule, { writer }: Place): JsonSchema | undefined {
  const schema = rule.jsonSchema?.();
  if (writer.describe && searchesText(rule)) return { minLength: 1 };
  if (!writer.describe || rule.format === undefined) return schema;
  // Swagger UI makes its example from a pattern where there is one, and the format tells a reader more.
  const { pattern: _pattern, ...rest } = conjoin([schema]);
  return { ...rest, format: rule.format };
}

/** What is sent, before any rule but the one that reads it. */
function sentSchema(model: ValueModel, place: Place): JsonSchema {
  const { rule, isStrict } = readerOf(model, place);
  const reader = rule?.reader;
  if (!rule || !reader || (reader.isLiteral && !isStrict)) return typeSchema(model.type, place);
  if (!isStrict) {
    const types = typesOf(typeSchema(model.type, place));
    return !types ? {} : { type: types.includes('string') ? 'string' : [...types, 'string'] };
  }
  const rules = demandedRules(model, place);
  const spellings = spellingsOf(rule, place)?.filter((each) => !surelyRefused(rules, reader.read(each, false)));
  return spellings ? listed(spellings) : (rule.jsonSchema?.() ?? {});
}

/** The part of a rule's schema that is true of the value as it is sent. */
function ruleSchemaAsSent(rule: Rule, model: ValueModel, place: Place): JsonSchema | undefined {
  const { rule: reading, isStrict } = readerOf(model, place);
  const isListed = reading && isStrict && spellingsOf(reading, place) !== undefined;
  if ((isStrict && rule === reading) || (isListed && hasExactSchema(rule))) return {};
  const schema = ruleSchema(rule, place);
  if (!schema || isNever(schema)) return schema;
  if ([rule, reading].some((each) => each?.reader && !each.reader.isLiteral)) return undefined;
  if (!holdsRespelt(model.type, place)) return schema;
  return Object.fromEntries(Object.entries(conjoin([schema])).filter(([key]) => COUNTING.includes(key)));
}

/** A string with white space around it is checked without it, which no keyword can express. */
function orPadded(schema: JsonSchema, refusesEmpty: boolean): JsonSchema {
  const { type, minLength, ...rest } = schema;
  if (isNever(schema)) return schema;
  const padded = { pattern: refusesEmpty ? String.raw`^\s+\S|\S\s+$` : String.raw`^\s|\s$` };
  if (isEmpty(rest)) return refusesEmpty ? { ...schema, pattern: String.raw`\S` } : schema;
  return conjoin([{ type, minLength }, { anyOf: [rest, padded] }]);
}

/** What a client may send for a value that meets `schema` once it is trimmed or its case is changed. */
function beforeNormalizing(
  schema: JsonSchema,
  { type, trim, letterCase }: ValueModel,
  rules: readonly Rule[],
): JsonSchema {
  if (!trim && !letterCase) return schema;
  if (type.kind === 'either')
    return type.literals.some((each) => typeof each === 'string') ? either(schema, { type: 'string' }) : schema;
  const refusesEmpty = surelyRefused(rules, '');
  // A change of case can change the length too.
  const cased = letterCase && !isNever(schema) ? { type: 'string', ...(refusesEmpty && { minLength: 1 }) } : schema;
  return trim ? orPadded(cased, refusesEmpty) : cased;
}

/** No reader needs to be told what becomes of a number past 2^53. */
function amongSafeNumbers(schema: JsonSchema): JsonSchema {
  const within = conjoin([schema, SAFE_RANGE]);
  if (isNever(within)) return schema;
  for (const [key, bound] of Object.entries(SAFE_RANGE)) if (within[key] === bound) delete within[key];
  return within;
}

function needsDescription(rule: Rule, said: JsonSchema | undefined): boolean {
  if (!(rule.test ?? rule.presence ?? rule.limit ?? rule.reader) || rule.choices) return false;
  return hasExactSchema(rule) ? said === undefined || searchesText(rule) : rule.format === undefined;
}

/** Refers to a named enum where the schema lists just its members. Where other rules leave fewer, those stay listed. */
function withEnumByName(schema: JsonSchema, model: ValueModel, place: Place): JsonSchema {
  const { type, enum: values, ...rest } = schema;
  // The padded text that `@Trim` takes is no member, and needs a type of its own.
  const typed = model.trim ? { type } : {};
  const named = demandedRules(model, place)
    .flatMap((rule) => rule.namedEnum ?? [])
    .find((each) => listsMembers(values, each));
  if (named) return { ...typed, ...place.writer.referToEnum(named), ...rest };

  // Under `ignoreCase`, a pattern takes the members and their other spellings.
  const { rule, isStrict } = readerOf(model, place);
  const inAnyCase = rule && isStrict && !spellingsOf(rule, place) && rule.namedEnum;
  return inAnyCase && !isNever(schema) ? { ...typed, ...either(place.writer.referToEnum(inAnyCase), schema) } : schema;
}

export function valueSchema(model: ValueModel, place: Place): JsonSchema {
  const rules = demandedRules(model, place);
  const said = rules.map((rule) => ruleSchemaAsSent(rule, model, place));
  const schema = conjoin([sentSchema(model, place), ...said]);
  const { describe } = place.writer;
  if (!describe) return beforeNormalizing(withEnumByName(schema, model, place), model, rules);
  const words = describe(rules.filter((rule, index) => needsDescription(rule, said[index])));
  return conjoin([
    withEnumByName(model.type.kind === 'number' ? amongSafeNumbers(schema) : schema, model, place),
    words,
  ]);
}
