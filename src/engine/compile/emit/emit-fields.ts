// The instance and its fields.
import { DUPLICATE_KEY, NULL_REFUSED } from '../../../binding/binding-rules.js';
import { gatherFields } from '../../../binding/flat-keys.js';
import { mainNamesReader, readKeysOf } from '../../../binding/main-names.js';
import { noteSentAs, sentAs } from '../../../binding/sent-as.js';
import { hasOtherSpellings, keysOfProperty } from '../../../declaration/model/field-keys.js';
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { ownerTaggedUnionsIn } from '../../../declaration/model/walk.js';
import {
  defaultIfConstructible,
  defaultRefusesNull,
  hasPlainConstructor,
  mayHaveDefault,
  sampleOf,
  standInConstructor,
} from '../../../declaration/read/construction.js';
import { boundFields } from '../../../declaration/read/read-class.js';
import { lines, quote } from '../../code/code.js';
import { emitOwnPart } from '../../code/own-keys.js';
import { emitFailure, isFromWire, MISTYPED, PASSED, type Scope } from '../../code/scope.js';
import { readMember } from '../../runtime/nested-field.js';
import { type ClassScope, fieldsToBind, isUnchecked, slotOf } from './class-scope.js';
import { emitInput } from './emit-input.js';
import { emitBeginPart, emitIfSelected, emitStoredTags } from './emit-part.js';

/** A union that takes its tag from a sibling needs that sibling first. Violations are put back in order afterwards. */
export function inWorkingOrder(fields: FieldModel[]): FieldModel[] {
  const waits = (field: FieldModel): number => Number(ownerTaggedUnionsIn(field).length > 0);
  return fields.sort((first, second) => waits(first) - waits(second));
}

export function markMistyped(scope: ClassScope, field: FieldModel): string {
  return `if (${slotOf(scope, field).status} === ${MISTYPED}) state.markMistyped(out, ${quote(field.key)});`;
}

function inputKey({ mode }: ClassScope, field: FieldModel): string {
  return mode.source === 'converted' ? field.key : field.wireName;
}

function emitBoundField(scope: ClassScope, field: FieldModel, isBare: boolean): string {
  const { target } = scope.model;
  const { value, status } = slotOf(scope, field);
  const member = `[${quote(field.key)}]`;
  const fresh = isBare ? `(fresh ??= new ${scope.code.ref(target)}())` : 'out';
  const isOwn = field.key in target.prototype ? `Object.hasOwn(${fresh}, ${quote(field.key)})` : undefined;
  const read = isOwn ? `${isOwn} ? ${fresh}${member} : undefined` : fresh + member;
  const defaultValue = !scope.model.createPartial && mayHaveDefault(target, field.key) ? read : undefined;
  const remove = isBare ? '' : `delete out${member};`;
  const mayBeRepeated = isFromWire(scope.mode.source) && hasOtherSpellings(field);
  const emit = (own: Scope): string =>
    lines(
      `${value} = own[${quote(inputKey(scope, field))}]${field.nullAsAbsent ? ' ?? undefined' : ''};`,
      emitStoredTags(scope, field),
      mayBeRepeated &&
        `if (sent?.repeated?.has(${quote(field.wireName)})) { ${emitFailure(own, 'failStructurally', DUPLICATE_KEY, value)} ${status} = ${MISTYPED}; } else {`,
      emitInput(own, { null: defaultRefusesNull(target, field) ? NULL_REFUSED : undefined }, defaultValue),
      mayBeRepeated && '}',
      `if (${status} !== ${MISTYPED} && ${value} !== undefined) out${member} = ${value};`,
      `else { ${markMistyped(scope, field)} ${remove} }`,
    );
  return emitIfSelected(scope, field, emit, remove);
}

/** The tag stays on the instance, though the variant may not declare it. */
function emitTag({ model, mode }: ClassScope, tag: string): string {
  if (model.fields.some(({ key }) => key === tag)) return '';
  if (tag in model.target.prototype && !(tag in Object.prototype)) return '';
  const sentKey = isFromWire(mode.source) ? keysOfProperty(model, tag).wireName : tag;
  const [own, sent] = [`out[${quote(tag)}]`, `input[${quote(sentKey)}]`];
  // A variant that sets the tag itself knows its type: `version = 2` stays a number, though "2" was sent.
  const guard =
    defaultIfConstructible(model.target, tag) === undefined ? '' : `if (String(${own}) !== String(${sent})) `;
  return `${guard}${own} = ${sent};`;
}

/**
 * Declares `Bare`, whose instances are the class's own in all but the call of its constructor. A first instance with
 * null in every field makes V8 keep fractions by reference, and not in a new box for each.
 */
export function emitBareConstructor({ code, model }: ClassScope): string {
  const { prototype } = model.target as { prototype: object };
  const nulls = boundFields(model).flatMap(({ key }) => (key in prototype ? [] : [[key, null] as const]));
  return lines(
    'function Bare() {}',
    `Bare.prototype = ${code.ref(prototype, 'prototype')};`,
    `Bare.first = Object.assign(new Bare(), ${code.ref(Object.fromEntries(nulls), 'nulls')});`,
  );
}

/** Nests the flat keys of text, and puts each field under its main name. */
function emitReadKeys({ code, model, mode }: ClassScope, fields: readonly FieldModel[]): string | false {
  const isText = mode.source === 'text';
  const read = readKeysOf(model, fields, mode.tag);
  if (isFromWire(mode.source) && read.some(([keys]) => hasOtherSpellings(keys)))
    return `input = ${code.ref(mainNamesReader(read, isText), 'withMainNames')}(input); const sent = ${code.ref(sentAs)}(input);`;
  const names = new Map(read.map(([{ wireName }, isContainer]) => [wireName, isContainer]));
  return isText && `input = ${code.ref(gatherFields)}(input, ${code.ref(names)});`;
}

/** Makes `out`, the new instance, and binds its fields from `input`. */
export function emitBinding(scope: ClassScope): string {
  const { code, model, mode } = scope;
  const { target } = model;
  const fields = inWorkingOrder(fieldsToBind(scope));
  const keys = new Set(fields.map(({ key }) => key));
  const isConverted = mode.source === 'converted';
  const standIn = isConverted ? standInConstructor(target) : undefined;
  const create = model.createPartial ?? standIn;
  const isBare = !standIn && hasPlainConstructor(target, keys);
  const sample = standIn ? standIn() : sampleOf(target);
  const neverSet = isBare ? [] : Object.keys(sample).filter((key) => !keys.has(key));
  const isRespelt = isFromWire(mode.source) && fields.some(hasOtherSpellings);
  return lines(
    emitReadKeys(scope, fields),
    emitOwnPart(
      code,
      fields.map((field) => inputKey(scope, field)),
      isConverted,
    ),
    isBare
      ? 'const out = new Bare(); let fresh;'
      : `const out = ${create ? code.ref(create, 'createPartial') : `new ${code.ref(target)}`}();`,
    isRespelt && `if (sent?.keys) ${code.ref(noteSentAs)}(out, { keys: sent.keys });`,
    ...neverSet.map((key) => `if (out[${quote(key)}] === undefined) delete out[${quote(key)}];`),
    mode.tag !== undefined && emitTag(scope, mode.tag),
    emitBeginPart(scope),
    ...model.fields
      .filter((field) => field.access === 'field' && !keys.has(field.key))
      .map((field) => emitExistingField(scope, field, `delete out[${quote(field.key)}];`)),
    ...fields.map((field) => emitBoundField(scope, field, isBare)),
  );
}

/** Checks the value in the member's variable as it stands. */
export function emitExistingValue(scope: ClassScope, field: FieldModel, own: Scope): string {
  return lines(
    `${own.slot.status} = ${PASSED};`,
    !isUnchecked(scope, field) && lines(emitStoredTags(scope, field), emitInput(own, {}), markMistyped(scope, field)),
  );
}

/** Checks a member of `out` as it stands. `unselected` runs if the option `only` leaves it out. */
export function emitExistingField(scope: ClassScope, field: FieldModel, unselected?: string): string {
  const { code, model } = scope;
  const { value } = slotOf(scope, field);
  const isPlainRead = field.access === 'field' && !(field.key in Object.prototype);
  const prototype = (): string => code.ref(model.target.prototype);
  const read = `${value} = ${isPlainRead ? `out[${quote(field.key)}]` : `${code.ref(readMember)}(out, ${code.ref(field)}, ${prototype()})`};`;
  return emitIfSelected(scope, field, (own) => lines(read, emitExistingValue(scope, field, own)), unselected);
}

export function emitExistingFields(scope: ClassScope): string {
  return lines(
    'const out = input;',
    emitBeginPart(scope),
    ...inWorkingOrder(scope.model.fields.filter(({ access }) => access === 'field')).map((field) =>
      emitExistingField(scope, field),
    ),
  );
}
