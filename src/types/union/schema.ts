import type { Class } from '../../declaration/class.js';
import { tagOnWire } from '../../declaration/model/field-keys.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { UnionType } from '../../declaration/model/value-model.js';
import { conjoin } from '../../export/kit/conjoin.js';
import { amongValues, either } from '../../export/kit/widen.js';
import type { Place } from '../../export/kit/writer.js';
import type { TypeSchemas } from '../kit/type-schemas.js';
import { defaultTagOf, variantByBoundTag } from './pick.js';

/** A variant's name, and the number or boolean that it spells. */
export function tagValues(name: string): unknown[] {
  return [name, ...[Number(name), true, false].filter((value) => String(value) === name && !/Infinity|NaN/.test(name))];
}

export function variantReference(type: UnionType, variant: Class, { writer, groups }: Place): JsonSchema {
  const tag = type.tagOn === 'value' ? tagOnWire(type) : undefined;
  return writer.refer({ target: variant, tag }, groups.nested(type.groups));
}

/** Whether the variant's own schema takes no tag but this one. */
function pinsTag(variant: Class, type: UnionType, name: string, { groups }: Place): boolean {
  const rules = type.tagOf(variant).field?.rules ?? [];
  return rules.some((rule) => groups.demands(rule) && rule.choices?.length === 1 && rule.choices[0] === name);
}

/** Whether a variant takes its tag in other spellings than its name. */
function readsTagLoosely(type: UnionType, variant: Class): boolean {
  const { field } = type.tagOf(variant);
  const hasLookUp = field?.rules.some(({ reader }) => reader && !reader.isLiteral);
  return Boolean(field && (hasLookUp || field.trim || field.letterCase || field.emptyAsAbsent || field.nullAsAbsent));
}

/** With the tag on the owner, it is the owner's schema that says which variant is meant. A function's choice has no schema. */
function unionSchema(type: UnionType, place: Place): JsonSchema {
  const variants = [...type.variants].map(([name, target]) => ({
    name,
    target,
    reference: variantReference(type, target, place),
  }));
  const isForPeople = place.writer.describe !== undefined;
  if (type.tagOn !== 'value' || (!isForPeople && variantsOf(type).some((each) => readsTagLoosely(type, each))))
    return either(...[...new Set(variantsOf(type))].map((each) => variantReference(type, each, place)));
  const tag = tagOnWire(type);
  const byDefault = variantByBoundTag(type)(defaultTagOf(type));
  const isPinned = variants.every(({ name, target }) => pinsTag(target, type, name, place));
  if (isForPeople && !type.otherwise && !byDefault && isPinned) {
    const mapping = Object.fromEntries(variants.map(({ name, reference }) => [name, reference.$ref]));
    return { oneOf: variants.map(({ reference }) => reference), discriminator: { propertyName: tag, mapping } };
  }
  const tagged = (reference: JsonSchema, own: JsonSchema, isRequired = true): JsonSchema =>
    conjoin([reference, { type: 'object', properties: { [tag]: own }, ...(isRequired && { required: [tag] }) }]);
  const defaultName = variants.find(({ target }) => target === byDefault)?.name;
  const known = variants.map(({ name, reference }) => {
    const values = tagValues(name);
    const own = { ...(isForPeople && values.length === 1 && { type: 'string' }), ...amongValues(values) };
    return tagged(reference, own, name !== defaultName);
  });
  if (!type.otherwise) return { oneOf: known };
  const names = [...type.variants.keys()];
  const declared = type.tagOf(type.otherwise).field?.type.kind;
  const takesNumbers = declared ? declared !== 'string' : !isForPeople;
  const unknownTag = takesNumbers
    ? { type: ['string', 'number'], not: { enum: names.flatMap(tagValues) } }
    : { type: 'string', not: { enum: names } };
  return { oneOf: [...known, tagged(variantReference(type, type.otherwise, place), unknownTag)] };
}

export const unionSchemas: TypeSchemas<UnionType> = {
  schema: unionSchema,
  // The tag may be bound as another value than was sent, so the bound value is any of the variants.
  boundType: (type) => ({ ...type, tagOn: 'owner' }),
};
