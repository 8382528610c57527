// How an instance is made, and where each of its fields gets its value.
import { NULL_REFUSED } from '../../binding/binding-rules.js';
import { gatherFields } from '../../binding/flat-keys.js';
import { mainNamesReader, readKeysOf } from '../../binding/main-names.js';
import { hasOtherSpellings, keysOfProperty } from '../../declaration/model/field-keys.js';
import { type FieldModel, isOpen, type Rule } from '../../declaration/model/value-model.js';
import { ownerTaggedUnionsIn } from '../../declaration/model/walk.js';
import {
  defaultIfConstructible,
  defaultRefusesNull,
  hasPlainConstructor,
  mayHaveDefault,
  sampleOf,
  standInConstructor,
} from '../../declaration/read/construction.js';
import { missingPartOf } from '../../declaration/read/value/read-value.js';
import { type ClassInMode, isFromWire, isReadFromInput } from '../mode/mode.js';
import type { Place } from '../mode/place.js';
import type { Refusals } from './value-plan.js';

/** Whether the function leaves the member's own rules out. */
export function isUnchecked({ mode, model }: ClassInMode, field: FieldModel | undefined): boolean {
  if (!field) return false;
  const isClosed = !isOpen(field, mode.openGroups);
  if (mode.reply) return isClosed || mode.reply.isHidden(model.target, field);
  return mode.isOnInput && (isClosed || field.unbound !== undefined);
}

/**
 * The fields, without getters and methods, in the order in which they are checked. A union that takes its tag from a
 * sibling needs that sibling first. Violations are put back in order afterwards.
 */
export function fieldsInWorkingOrder({ model }: ClassInMode): FieldModel[] {
  const fields = model.fields.filter(({ access }) => access === 'field');
  const waiting = fields.filter((field) => ownerTaggedUnionsIn(field).length > 0);
  return [...fields.filter((field) => !waiting.includes(field)), ...waiting];
}

export function fieldRefusals({ model }: ClassInMode, field: FieldModel): Refusals {
  return { null: defaultRefusesNull(model.target, field) ? NULL_REFUSED : undefined };
}

/** What is left of a rule for an object that is only on the way: whether it must be there, or must not. */
function presencePartOf(rule: Rule): Rule[] {
  const { reader: _reader, limit: _limit, test: _test, ask: _ask, ...part } = rule;
  return part.presence ? [part] : missingPartOf(rule);
}

/** On the way to a field that `only` selects, the other rules would see an object that is not whole. */
export function onTheWay<Given extends Place>(place: Given): Given {
  const { input } = place.slot;
  return { ...place, slot: { ...place.slot, input: { ...input, rules: input.rules.flatMap(presencePartOf) } } };
}

export interface BoundField {
  readonly field: FieldModel;
  /** Its key in the input. */
  readonly name: string;
  /** Set if a new instance may have a default. With `own`, the prototype has a member of that name, which is no default. */
  readonly hasDefault: 'any' | 'own' | undefined;
  /** The field may have been sent under two names. */
  readonly mayBeRepeated: boolean;
}

/** The tag of a union stays on the instance, though the variant may not declare it. */
export interface UndeclaredTag {
  readonly key: string;
  /** Its key in the input. */
  readonly name: string;
  /** A variant that sets the tag itself knows its type: `version = 2` stays a number, though "2" was sent. */
  readonly hasDefault: boolean;
}

function undeclaredTag({ model, mode: { tag, source } }: ClassInMode): UndeclaredTag | undefined {
  if (tag === undefined || model.fields.some(({ key }) => key === tag)) return undefined;
  if (tag in model.target.prototype && !(tag in Object.prototype)) return undefined;
  const name = isFromWire(source) ? keysOfProperty(model, tag).wireName : tag;
  return { key: tag, name, hasDefault: defaultIfConstructible(model.target, tag) !== undefined };
}

/** Nests the flat keys of text, and puts each field under its main name. */
function keysReader({ model, mode }: ClassInMode, fields: readonly FieldModel[]): BindingPlan['readKeys'] {
  const isText = mode.source === 'text';
  const read = readKeysOf(model, fields, mode.tag);
  if (isFromWire(mode.source) && read.some(([keys]) => hasOtherSpellings(keys))) return mainNamesReader(read, isText);
  if (!isText) return undefined;
  const names = new Map(read.map(([{ wireName }, isContainer]) => [wireName, isContainer]));
  return (input) => gatherFields(input as Record<string, unknown>, names);
}

export interface BindingPlan {
  /** Returns the object from which the fields are read. */
  readonly readKeys: ((input: object) => object) | undefined;
  /** The app made the input, and no client, so what its class provides counts too. */
  readonly inherits: boolean;
  /** The instance is made without its constructor, and defaults are read from another that is made on demand. */
  readonly isBare: boolean;
  /** Takes the place of `new`, unless the instance is bare. */
  readonly create: (() => object) | undefined;
  /** A field may come under another key than its main name. */
  readonly isRespelt: boolean;
  /** The constructor's keys that no input fills. They are removed while `undefined`. */
  readonly neverSet: readonly string[];
  readonly tag: UndeclaredTag | undefined;
  /** The fields that keep the value that the constructor set. */
  readonly unread: readonly FieldModel[];
  readonly bound: readonly BoundField[];
}

export function planBinding(owner: ClassInMode): BindingPlan {
  const { model, mode } = owner;
  const { target, createPartial } = model;
  const fields = fieldsInWorkingOrder(owner).filter((field) => isReadFromInput(field, mode));
  const keys = new Set(fields.map(({ key }) => key));
  const isConverted = mode.source === 'converted';
  const standIn = isConverted ? standInConstructor(target) : undefined;
  const isBare = !standIn && hasPlainConstructor(target, keys);
  const sample = standIn ? standIn() : sampleOf(target);
  const defaultOf = (key: string): BoundField['hasDefault'] =>
    createPartial || !mayHaveDefault(target, key) ? undefined : key in target.prototype ? 'own' : 'any';
  const bound = fields.map((field) => ({
    field,
    name: isConverted ? field.key : field.wireName,
    hasDefault: defaultOf(field.key),
    mayBeRepeated: isFromWire(mode.source) && hasOtherSpellings(field),
  }));
  return {
    readKeys: keysReader(owner, fields),
    inherits: isConverted,
    isBare,
    create: createPartial ?? standIn,
    isRespelt: bound.some(({ mayBeRepeated }) => mayBeRepeated),
    neverSet: isBare ? [] : Object.keys(sample).filter((key) => !keys.has(key)),
    tag: undeclaredTag(owner),
    unread: model.fields.filter(({ access, key }) => access === 'field' && !keys.has(key)),
    bound,
  };
}
