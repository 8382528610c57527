import type { Class } from '../../declaration/class.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import { groupName } from '../../declaration/model/groups.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel, Rule } from '../../declaration/model/value-model.js';
import { ownerTaggedUnionsIn } from '../../declaration/model/walk.js';
import { modelOf } from '../../declaration/read/read-class.js';
import type { Place } from '../../export/kit/writer.js';
import type { Catalog } from '../../messages/catalog.js';
import { withLabelTexts } from '../../messages/labels.js';
import { renderTemplate } from '../../messages/template.js';

/** The rule's own wording, since a custom `message` addresses someone who has broken the rule: "is taken". */
function sentenceFor(rule: Rule | ObjectRule, catalog: Catalog): string[] {
  const { wording, params = {}, shown, usualVariant = 'default' } = rule;
  const { fields } = rule as Partial<ObjectRule>;
  const variant = typeof rule.variant === 'string' ? rule.variant : usualVariant;
  if (rule.ask || (typeof wording !== 'string' && !(variant in wording))) return [];
  const { name, code, isUserDefined } = rule;
  const template = catalog.templateFor(
    { name, code, wording, params, shown, isUserDefined },
    variant,
    catalog.defaultLocale,
  );
  const text = renderTemplate(template, {
    params: withLabelTexts(rule, params, catalog, catalog.defaultLocale),
    shown,
    label: 'it',
    value: 'the value',
  });
  // A wording that does not list its fields is about the last of them.
  const subject = 'fields' in params ? undefined : fields?.at(-1)?.wireName;
  const sentence = subject ? `${subject} ${text}` : text.charAt(0).toUpperCase() + text.slice(1);
  return [/[.!?。]$/.test(sentence) ? sentence : `${sentence}.`];
}

/** A `description` that names these rules, in the app's default locale. Custom rules are left out. */
export function ruleNotes(rules: readonly (Rule | ObjectRule)[], catalog: Catalog): JsonSchema {
  const sentences = new Set(rules.flatMap((rule) => sentenceFor(rule, catalog)));
  return sentences.size > 0 ? { description: [...sentences].join(' ') } : {};
}

function withNote(schema: JsonSchema, note: string): JsonSchema {
  return { ...schema, description: [(schema.description as string | undefined) ?? [], note].flat().join(' ') };
}

/** The field's schema, with a note if `resolveGroups` decides for each request whether the field is open. */
export function withGroupsNote(schema: JsonSchema, field: FieldModel, { groups }: Place): JsonSchema {
  if (groups.opens(field)) return schema;
  return withNote(schema, `Only for callers in the group ${field.onlyInGroups?.map(groupName).join(' or ')}.`);
}

/** The field's schema, with a note for each union in it whose variant a sibling picks. */
export function withVariantsNote(schema: JsonSchema, field: FieldModel, owner: Class, place: Place): JsonSchema {
  const notes = (field.convert ? [] : ownerTaggedUnionsIn(field)).map((union) => {
    const nameOf = (variant: Class): string =>
      String(place.writer.refer({ target: variant }, place.groups.nested(union.groups)).$ref).replace(/^.*\//, '');
    const tag = modelOf(owner).fields.find(({ key }) => key === union.tag)?.wireName ?? union.tag;
    const known = [...union.variants].map(([name, variant]) => `${nameOf(variant)} for ${name}`);
    return `Depends on ${tag}: ${[...known, ...(union.otherwise ? [`otherwise ${nameOf(union.otherwise)}`] : [])].join(', ')}.`;
  });
  return notes.reduce(withNote, schema);
}
