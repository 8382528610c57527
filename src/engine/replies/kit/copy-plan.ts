// Which fields of a returned object are copied for a reply, and which of those are checked and sent.
import type { ClassModel } from '../../../declaration/model/class-model.js';
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { asSent, mayBeContainer, ownerTaggedUnionsIn, rulesWithin } from '../../../declaration/model/walk.js';
import type { ClassInMode } from '../../mode/mode.js';
import { fieldsInWorkingOrder, isUnchecked } from '../../plan/fields-plan.js';
import { FieldViews, type SentField } from './reply-view.js';

export interface CopyPlan {
  /** A field that the DTO never sends is among them only if something else may look at it. */
  readonly copied: readonly FieldModel[];
  readonly sent: readonly FieldModel[];
  /** The tag of the union that chose the class, if the class does not declare it. */
  readonly tag: string | undefined;
  /** The views of the `sent` fields, followed by that of `tag`. */
  readonly fieldViews: FieldViews;
  /** An instance of the DTO is copied whole first. */
  readonly copiesInstance: boolean;
}

/** Whether the class has getters or rules that may read members without a decorator. */
function hasUserCode({ fields, rules, sequence }: ClassModel): boolean {
  const all = [...rules, ...fields.flatMap(rulesWithin)];
  return (
    typeof sequence === 'function' ||
    fields.some(({ access }) => access !== 'field') ||
    rules.some(({ test }) => test) ||
    all.some(({ ask, applyIf }) => ask ?? applyIf)
  );
}

/** Whether the field's value may hold objects, which need its view. */
export function hasContents(field: FieldModel): boolean {
  return mayBeContainer(asSent(field));
}

export function asSentField(field: FieldModel): SentField {
  return { key: field.key, wireName: field.wireName, value: field };
}

export function planCopy(owner: ClassInMode): CopyPlan {
  const { model, mode } = owner;
  const fields = fieldsInWorkingOrder(owner);
  const sent = fields.filter((field) => !isUnchecked(owner, field));
  const tag = model.fields.some(({ key }) => key === mode.tag) ? undefined : mode.tag;
  const tags = tag === undefined ? [] : [{ key: tag, wireName: tag, value: undefined }];
  const copiesInstance = hasUserCode(model);
  const ownerTags = model.fields.flatMap(ownerTaggedUnionsIn).map((union) => union.tag);
  const isNeeded = (field: FieldModel): boolean =>
    copiesInstance || model.rules.length > 0 || sent.includes(field) || ownerTags.includes(field.key);
  const fieldViews = new FieldViews(model.target, [...sent.map(asSentField), ...tags]);
  return { copied: fields.filter(isNeeded), sent, tag, fieldViews, copiesInstance };
}
