// The instance and its fields.
import { DUPLICATE_KEY } from '../../../binding/binding-rules.js';
import { noteSentAs, sentAs } from '../../../binding/sent-as.js';
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { boundFields } from '../../../declaration/read/read-class.js';
import { lines, quote } from '../../code/code.js';
import { emitOwnPart } from '../../code/own-keys.js';
import { emitFailure, type Scope } from '../../code/scope.js';
import { MISTYPED, PASSED } from '../../mode/place.js';
import {
  type BoundField,
  fieldRefusals,
  fieldsInWorkingOrder,
  isUnchecked,
  planBinding,
  type UndeclaredTag,
} from '../../plan/fields-plan.js';
import { readMember } from '../../runtime/nested-field.js';
import { type ClassScope, slotOf } from './class-scope.js';
import { emitInput } from './emit-input.js';
import { emitBeginPart, emitIfSelected, emitStoredTags } from './emit-part.js';

export function markMistyped(scope: ClassScope, field: FieldModel): string {
  return `if (${slotOf(scope, field).status} === ${MISTYPED}) state.markMistyped(out, ${quote(field.key)});`;
}

function emitBoundField(
  scope: ClassScope,
  { field, name, hasDefault, mayBeRepeated }: BoundField,
  isBare: boolean,
): string {
  const { target } = scope.model;
  const { value, status } = slotOf(scope, field);
  const member = `[${quote(field.key)}]`;
  const fresh = isBare ? `(fresh ??= new ${scope.code.ref(target)}())` : 'out';
  const read =
    hasDefault === 'own'
      ? `Object.hasOwn(${fresh}, ${quote(field.key)}) ? ${fresh}${member} : undefined`
      : fresh + member;
  const remove = isBare ? '' : `delete out${member};`;
  const emit = (own: Scope): string =>
    lines(
      `${value} = own[${quote(name)}]${field.nullAsAbsent ? ' ?? undefined' : ''};`,
      emitStoredTags(scope, field),
      mayBeRepeated &&
        `if (sent?.repeated?.has(${quote(field.wireName)})) { ${emitFailure(own, 'failStructurally', DUPLICATE_KEY, value)} ${status} = ${MISTYPED}; } else {`,
      emitInput(own, fieldRefusals(scope, field), hasDefault && read),
      mayBeRepeated && '}',
      `if (${status} !== ${MISTYPED} && ${value} !== undefined) out${member} = ${value};`,
      `else { ${markMistyped(scope, field)} ${remove} }`,
    );
  return emitIfSelected(scope, field, emit, remove);
}

function emitTag({ key, name, hasDefault }: UndeclaredTag): string {
  const [own, sent] = [`out[${quote(key)}]`, `input[${quote(name)}]`];
  return `${hasDefault ? `if (String(${own}) !== String(${sent})) ` : ''}${own} = ${sent};`;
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

/** Makes `out`, the new instance, and binds its fields from `input`. */
export function emitBinding(scope: ClassScope): string {
  const { code, model } = scope;
  const { readKeys, inherits, isBare, create, isRespelt, neverSet, tag, unread, bound } = planBinding(scope);
  const names = bound.map(({ name }) => name);
  return lines(
    readKeys && `input = ${code.ref(readKeys, 'readKeys')}(input);`,
    emitOwnPart(code, names, inherits),
    isBare
      ? 'const out = new Bare(); let fresh;'
      : `const out = ${create ? code.ref(create, 'create') : `new ${code.ref(model.target)}`}();`,
    isRespelt &&
      `const sent = ${code.ref(sentAs)}(input); if (sent?.keys) ${code.ref(noteSentAs)}(out, { keys: sent.keys });`,
    ...neverSet.map((key) => `if (out[${quote(key)}] === undefined) delete out[${quote(key)}];`),
    tag && emitTag(tag),
    emitBeginPart(scope),
    ...unread.map((field) => emitExistingField(scope, field, `delete out[${quote(field.key)}];`)),
    ...bound.map((field) => emitBoundField(scope, field, isBare)),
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
    ...fieldsInWorkingOrder(scope).map((field) => emitExistingField(scope, field)),
  );
}
