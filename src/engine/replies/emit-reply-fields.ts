// Copies the declared fields of an entity, a plain object or an instance, each read once, and checks the copy.
import { NULL_REFUSED } from '../../binding/binding-rules.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { asSent, mayBeContainer, ownerTaggedUnionsIn, rulesWithin } from '../../declaration/model/walk.js';
import { defaultRefusesNull } from '../../declaration/read/construction.js';
import { lines, quote } from '../code/code.js';
import { emitHasOtherPrototype } from '../code/own-keys.js';
import { MISTYPED, PASSED } from '../code/scope.js';
import { type ClassScope, fieldScope, isUnchecked, slotOf } from '../compile/emit/class-scope.js';
import { inWorkingOrder, markMistyped } from '../compile/emit/emit-fields.js';
import { emitInput } from '../compile/emit/emit-input.js';
import { typeRefusals } from '../compile/emit/emit-type.js';
import { emitValue } from '../compile/emit/emit-value.js';
import { FieldViews, type SentField } from './reply-view.js';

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

/** What is sent for a converted field is the result of its `to`, which is checked and kept for the writer. */
function emitInverseConversion(scope: ClassScope, field: FieldModel): string {
  const { from, convertBack, wireName } = field;
  if (!from) return '';
  const { value, status } = slotOf(scope, field);
  const sent = scope.code.name('sent');
  return lines(
    `if (${status} === ${PASSED} && ${value} !== undefined && ${value} !== null) {`,
    `let ${sent} = ${scope.code.ref(convertBack, 'to')}(${value});`,
    emitValue(from, sent, fieldScope(scope, field), typeRefusals(from, 'reply')),
    `state.keepSent(out, ${quote(wireName)}, ${sent});`,
    '}',
  );
}

function emitFieldRead(scope: ClassScope, field: FieldModel): string {
  const read = `source[${quote(field.key)}]`;
  const isInherited = field.key in Object.prototype;
  return `${slotOf(scope, field).value} = ${isInherited ? `Object.hasOwn(input, ${quote(field.key)}) ? ${read} : undefined` : read};`;
}

function isOwnerTag({ model }: ClassScope, { key }: FieldModel): boolean {
  return model.fields.flatMap(ownerTaggedUnionsIn).some(({ tag }) => tag === key);
}

/** A field that the DTO never sends is copied only if something else may look at it. */
function emitUnsentField(scope: ClassScope, field: FieldModel): string | false {
  const isNeeded = hasUserCode(scope.model) || scope.model.rules.length > 0 || isOwnerTag(scope, field);
  return isNeeded && `${emitFieldRead(scope, field)} out[${quote(field.key)}] = ${slotOf(scope, field).value};`;
}

function hasContents(field: FieldModel): boolean {
  return mayBeContainer(asSent(field));
}

/** `view` is an expression for the view of its value. */
function emitSentField(scope: ClassScope, field: FieldModel, view: string): string {
  const { value, status } = slotOf(scope, field);
  return lines(
    `if (hidesAny && ${view} === undefined) ${status} = ${MISTYPED}; else {`,
    emitFieldRead(scope, field),
    hasContents(field) && `state.view = ${view};`,
    emitInput(fieldScope(scope, field), {
      null: defaultRefusesNull(scope.model.target, field) ? NULL_REFUSED : undefined,
    }),
    emitInverseConversion(scope, field),
    markMistyped(scope, field),
    '}',
    `out[${quote(field.key)}] = ${status} === ${MISTYPED} ? undefined : ${value};`,
  );
}

export function asSentField(field: FieldModel): SentField {
  return { key: field.key, wireName: field.wireName, value: field };
}

export function emitReplyFields(scope: ClassScope): string {
  const { code, model, mode } = scope;
  const fields = inWorkingOrder(model.fields.filter(({ access }) => access === 'field'));
  const sent = fields.filter((field) => !isUnchecked(scope, field));
  const tag = model.fields.some(({ key }) => key === mode.tag) ? undefined : mode.tag;
  const tags = tag === undefined ? [] : [{ key: tag, wireName: tag, value: undefined }];
  const last = code.ref(new FieldViews(model.target, [...sent.map(asSentField), ...tags]), 'fieldViews');
  return lines(
    'const out = new Bare(), view = state.view;',
    hasUserCode(model) && `if (input instanceof ${code.ref(model.target)}) Object.assign(out, input);`,
    `if (${emitHasOtherPrototype('input', `${last}.prototype`)} || view !== ${last}.view) ${last}.select(Object.getPrototypeOf(input), view, state.groups);`,
    `const { views, hidesAny } = ${last}, source = state.promises === undefined ? input : state.promises.remembered(input);`,
    ...tags.map(
      ({ key }) =>
        `Object.defineProperty(out, ${quote(key)}, { value: views[${sent.length}] && input[${quote(key)}], enumerable: true });`,
    ),
    ...fields.map((field) =>
      sent.includes(field)
        ? emitSentField(scope, field, `views[${sent.indexOf(field)}]`)
        : emitUnsentField(scope, field),
    ),
    sent.some(hasContents) && 'state.view = view;',
  );
}
