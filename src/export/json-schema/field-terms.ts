// The schema terms by which a rule across fields refers to one field. Each term is exact for an object whose fields
// pass their own schemas.
import { VISIBLE_PATTERN } from '../../binding/white-space.js';
import type { Class } from '../../declaration/class.js';
import { kindOf } from '../../declaration/model/kinds.js';
import type { SchemaTerms } from '../../declaration/model/object-rule-body.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { type FieldModel, type FieldPath, isBound } from '../../declaration/model/value-model.js';
import { fieldDefault } from '../../declaration/read/construction.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { conjoin, isEmpty, never } from '../kit/conjoin.js';
import { readerOf, spellingsOf } from '../kit/spelling.js';
import { amongValues, either } from '../kit/widen.js';
import { isClosed, type Place } from '../kit/writer.js';
import { steadyDefault } from './defaults.js';
import { emptyText, fieldPresence } from './input-schema.js';

type Term = JsonSchema | undefined;
type Leaf = (target: Class, field: FieldModel, place: Place) => Term;

/** The field is sent, and meets `schema`. */
export function sentAs({ wireName }: FieldModel, schema: JsonSchema): JsonSchema {
  return { required: [wireName], ...(!isEmpty(schema) && { properties: { [wireName]: schema } }) };
}

function hasDefault(target: Class, field: FieldModel): boolean {
  return (fieldDefault(target, field) ?? undefined) !== undefined;
}

/** Whatever is sent, a closed field has its default, or is absent. `ofDefault` is the term for the first case. */
function closedFieldTerm(target: Class, field: FieldModel, place: Place, ofDefault: Leaf | undefined): Term {
  if (!isClosed(field, place)) return undefined;
  return hasDefault(target, field) ? ofDefault?.(target, field, place) : never();
}

function along(
  target: Class,
  [field, ...rest]: readonly FieldModel[],
  place: Place,
  leaf: Leaf,
  ofDefault?: Leaf,
): Term {
  if (!field || !isBound(field)) return undefined;
  if (!place.groups.opens(field))
    return closedFieldTerm(target, field, place, rest.length === 0 ? ofDefault : undefined);
  if (field.convert && !place.writer.describe) return undefined;
  if ((field.from ?? field.type.kind === 'either') && (leaf !== given || rest.length > 0)) return undefined;
  if (rest.length === 0) return leaf(target, field, place);
  if (field.type.kind !== 'dto' || field.type.partiality || hasDefault(target, field)) return undefined;
  const nested = field.type.target;
  const groups = place.groups.nested(field.type.groups).within(modelOf(nested));
  const inner = along(nested, rest, { ...place, groups }, leaf, ofDefault);
  return inner && sentAs(field, conjoin([{ type: 'object' }, inner]));
}

const given: Leaf = (target, field, place) => {
  if (hasDefault(target, field)) return {};
  const nulls = fieldPresence(target, field, place).takesNull ? [{ type: 'null' }] : [];
  const missing = [...nulls, ...[emptyText(field, place) ?? []].flat()];
  return sentAs(field, missing.length > 0 ? { not: either(...missing) } : {});
};

const filled: Leaf = (target, field, place) => {
  if (hasDefault(target, field)) return undefined;
  const kind = kindOf(field.type);
  const { rule, isStrict } = readerOf(field, place);
  const reader = rule?.reader;
  if (reader && (kind === 'string' || kind === 'any') && !reader.isLiteral) {
    const isVisible = (value: unknown): boolean => typeof value !== 'string' || new RegExp(VISIBLE_PATTERN).test(value);
    const areAllFilled = isStrict && rule.choices?.every((choice) => isVisible(reader.read(choice, false)));
    return areAllFilled ? given(target, field, place) : undefined;
  }
  // `trim` takes off U+FEFF, which is not white space to a rule.
  const pattern =
    field.trim && !place.writer.describe ? String.raw`[^\s\u0085]|\S[^\S\ufeff]*\ufeff\s*\S` : VISIBLE_PATTERN;
  const text = { type: 'string', pattern };
  const [list, record] = [
    { type: 'array', minItems: 1 },
    { type: 'object', minProperties: 1 },
  ];
  const unsplit = field.split === undefined || place.writer.describe ? [] : [{ type: 'string', minLength: 1 }];
  if (kind === 'string') return sentAs(field, text);
  if (kind === 'list') return sentAs(field, either(list, ...unsplit));
  if (kind === 'record') return sentAs(field, record);
  if (kind === 'any') return sentAs(field, either(text, list, record, { type: 'number' }, { type: 'boolean' }));
  return given(target, field, place);
};

/** How these bound values are sent, if that can be listed. */
function sentValuesOf(values: readonly unknown[], field: FieldModel, place: Place): readonly unknown[] | undefined {
  const { kind } = field.type;
  const { rule, isStrict } = readerOf(field, place);
  const reader = rule?.reader;
  const isNormalized = field.trim || field.letterCase !== undefined || field.emptyAsAbsent || field.emptyAsNull;
  if (kind === 'bigint' || (!place.writer.describe && isNormalized)) return undefined;
  if (!reader || reader.isLiteral) return values.filter((value) => kind === 'any' || kind === typeof value);
  return isStrict ? spellingsOf(rule, place)?.filter((each) => values.includes(reader.read(each, false))) : undefined;
}

function among(values: readonly unknown[]): Leaf {
  return (target, field, place) => {
    const spellings = sentValuesOf(values, field, place);
    if (!spellings) return undefined;
    const term = sentAs(field, amongValues(spellings));
    if (!hasDefault(target, field)) return term;
    if (field.nullAsAbsent && !place.writer.describe) return undefined;
    const steady = steadyDefault(target, field, place);
    return steady && (values.includes(steady.bound) ? { properties: term.properties } : term);
  };
}

function defaultAmong(values: readonly unknown[]): Leaf {
  return (target, field, place) => {
    const steady = steadyDefault(target, field, place);
    return steady && (values.includes(steady.bound) ? {} : never());
  };
}

export function fieldTerms(target: Class, place: Place): Omit<SchemaTerms, 'group'> {
  const term = ({ chain }: FieldPath, leaf: Leaf, ofDefault?: Leaf): Term =>
    along(target, chain, place, leaf, ofDefault);
  return {
    given: (path) => term(path, given, given),
    filled: (path) => term(path, filled),
    oneOf: (path, values) => term(path, among(values), defaultAmong(values)),
  };
}
