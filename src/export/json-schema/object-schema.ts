// One class: its fields, and the rules across them.
import { implication } from '../../constraints/kit/schema-logic.js';
import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import type { Group } from '../../declaration/model/groups.js';
import { isCollection } from '../../declaration/model/kinds.js';
import type { SchemaTerms } from '../../declaration/model/object-rule-body.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel, UnionType, ValueType } from '../../declaration/model/value-model.js';
import { classesIn, ownerTaggedUnionsIn, rulesWithin } from '../../declaration/model/walk.js';
import { pathThrough } from '../../declaration/read/field-path.js';
import { groupsWithRules } from '../../declaration/read/reachable.js';
import { boundFields } from '../../declaration/read/read-class.js';
import { tagValues, variantReference } from '../../types/union/schema.js';
import { conjoin, isEmpty } from '../kit/conjoin.js';
import type { Place } from '../kit/writer.js';
import { fieldTerms, sentAs } from './field-terms.js';
import { fieldPresence, fieldSchema, inputSchema, schemaFields } from './input-schema.js';

/** The fields that are read and checked here, whoever calls. */
function openFields(model: ClassModel, { groups }: Place): FieldModel[] {
  return boundFields(model).filter((field) => groups.opens(field));
}

/** The rules across fields that always run here. One that is declared on a field runs only if that is read. */
export function demandedObjectRules({ rules }: ClassModel, { groups }: Place): ObjectRule[] {
  return rules.filter((rule) => groups.demands(rule) && (!rule.decorated || groups.opens(rule.decorated)));
}

function fieldsSchema(
  { target }: ClassModel,
  fields: readonly FieldModel[],
  place: Place,
  write: typeof fieldSchema,
): JsonSchema {
  const read = fields.map((field) => ({ field, presence: fieldPresence(target, field, place) }));
  const properties = Object.fromEntries(
    read.map(({ field, presence }) => [field.wireName, write(field, presence, place)]),
  );
  const required = read.filter(({ presence }) => presence.isRequired).map(({ field }) => field.wireName);
  return { ...(!isEmpty(properties) && { properties }), ...(required.length > 0 && { required }) };
}

/** `inner`, inside as many lists and records as the type has. */
function around(type: ValueType, inner: JsonSchema): JsonSchema {
  // Any other container is left to its own schema, which takes any variant.
  if (!isCollection(type)) return type.kind === 'union' ? inner : {};
  const element = around(type.element.type, inner);
  return type.kind === 'list' ? { type: 'array', items: element } : { type: 'object', additionalProperties: element };
}

/** For a union whose tag is a sibling: which variant goes with which tag. */
function rulesOfUnion(model: ClassModel, field: FieldModel, type: UnionType, place: Place): (JsonSchema | undefined)[] {
  const terms = fieldTerms(model.target, place);
  const tag = pathThrough(model.fields.filter(({ key }) => key === type.tag));
  const isSent = sentAs(field, { type: field.type.kind === 'list' ? 'array' : 'object' });
  const byVariant = [...type.variants].map(([name, variant]) => {
    const isMeant = terms.oneOf(tag, tagValues(name));
    const shape = around(field.type, variantReference(type, variant, place));
    return implication(isMeant && conjoin([isMeant, isSent]), { properties: { [field.wireName]: shape } });
  });
  // An empty list or record needs no tag.
  if (field.type !== type || type.otherwise) return byVariant;
  return [implication(isSent, terms.oneOf(tag, [...type.variants.keys()].flatMap(tagValues))), ...byVariant];
}

function variantRules(model: ClassModel, field: FieldModel, place: Place): (JsonSchema | undefined)[] {
  return field.convert ? [] : ownerTaggedUnionsIn(field).flatMap((union) => rulesOfUnion(model, field, union, place));
}

function hasRulesIn(field: FieldModel, { groups }: Place): boolean {
  const nested = [...groupsWithRules(classesIn(field))];
  return rulesWithin(field).some((rule) => groups.demands(rule)) || groups.checked.runs({ groups: nested });
}

/** `tried` are the groups that are being written already, since a rule in one of them may name it again. */
function objectRules(model: ClassModel, place: Place, tried: readonly Group[]): (JsonSchema | undefined)[] {
  const terms: SchemaTerms = {
    ...fieldTerms(model.target, place),
    group(group) {
      if (tried.includes(group)) return undefined;
      const alone = { ...place, groups: place.groups.alternative(group) };
      const fields = openFields(model, place).filter((field) => hasRulesIn(field, alone));
      return conjoin([
        fieldsSchema(model, fields, alone, inputSchema),
        ...fields.flatMap((field) => variantRules(model, field, alone)),
        ...objectRules(model, alone, [...tried, group]),
      ]);
    },
  };
  return demandedObjectRules(model, place)
    .filter((rule) => !rule.decorated?.unbound && (rule.ignoresBase || !place.writer.isPatch?.(model)))
    .map((rule) => rule.jsonSchema?.(terms));
}

/** The part of a class's schema that is not in the schemas of its fields. */
export function acrossFieldsSchema(model: ClassModel, place: Place): JsonSchema {
  return conjoin([
    ...openFields(model, place).flatMap((field) => variantRules(model, field, place)),
    ...objectRules(model, place, []),
  ]);
}

/** `tag` is a key that the schema accepts, although the class refuses undeclared keys. */
export function objectSchema(model: ClassModel, place: Place, tag?: string): JsonSchema {
  const fields = fieldsSchema(model, schemaFields(model, place), place, fieldSchema);
  const properties = { ...(tag !== undefined && { [tag]: {} }), ...(fields.properties as JsonSchema | undefined) };
  const closed = model.unknownProperties === 'reject' && { properties, additionalProperties: false };
  return conjoin([{ type: 'object' }, { ...fields, ...closed }, acrossFieldsSchema(model, place)]);
}
