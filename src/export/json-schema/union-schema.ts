import type { Class } from '../../declaration/class.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { UnionType } from '../../declaration/model/value-model.js';
import { variantsOf } from '../../declaration/model/walk.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { tagOnWire } from '../../declaration/read/union-tag.js';
import { conjoin } from './conjoin.js';
import { either } from './widen.js';
import type { Place } from './writer.js';

/** A variant's name, and the number or boolean that it spells. */
export function tagValues(name: string): unknown[] {
  return [name, ...[Number(name), true, false].filter((value) => String(value) === name && !/Infinity|NaN/.test(name))];
}

export function amongValues(values: readonly unknown[]): JsonSchema {
  if (values.length === 0) return { not: {} };
  return values.length === 1 ? { const: values[0] } : { enum: [...values] };
}

export function variantReference(type: UnionType, variant: Class, { writer, groups }: Place): JsonSchema {
  const tag = type.tagOn === 'value' ? tagOnWire(type) : undefined;
  return writer.refer({ target: variant, tag }, groups.nested(type.groups));
}

/** Whether the variant's own schema takes no tag but this one. */
function pinsTag(variant: Class, { tag }: UnionType, name: string, { groups }: Place): boolean {
  const rules = modelOf(variant).fields.find(({ key }) => key === tag)?.rules ?? [];
  return rules.some((rule) => groups.demands(rule) && rule.choices?.length === 1 && rule.choices[0] === name);
}

/** With the tag on the owner, it is the owner's schema that says which variant is meant. */
export function unionSchema(type: UnionType, place: Place): JsonSchema {
  const variants = [...type.variants].map(([name, target]) => ({
    name,
    target,
    reference: variantReference(type, target, place),
  }));
  if (type.tagOn === 'owner')
    return either(...[...new Set(variantsOf(type))].map((each) => variantReference(type, each, place)));
  const tag = tagOnWire(type);
  const isForPeople = place.writer.describe !== undefined;
  if (isForPeople && !type.otherwise && variants.every(({ name, target }) => pinsTag(target, type, name, place))) {
    const mapping = Object.fromEntries(variants.map(({ name, reference }) => [name, reference.$ref]));
    return { oneOf: variants.map(({ reference }) => reference), discriminator: { propertyName: tag, mapping } };
  }
  const tagged = (reference: JsonSchema, own: JsonSchema): JsonSchema =>
    conjoin([reference, { type: 'object', properties: { [tag]: own }, required: [tag] }]);
  const known = variants.map(({ name, reference }) => {
    const values = tagValues(name);
    return tagged(reference, { ...(isForPeople && values.length === 1 && { type: 'string' }), ...amongValues(values) });
  });
  if (!type.otherwise) return { oneOf: known };
  const unknownTag = { type: 'string', not: { enum: [...type.variants.keys()] } };
  return { oneOf: [...known, tagged(variantReference(type, type.otherwise, place), unknownTag)] };
}
