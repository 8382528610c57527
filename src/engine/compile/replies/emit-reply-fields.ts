// Copies the declared fields of an entity, a plain object or an instance, each read once, and checks the copy.
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { lines, quote } from '../../code/code.js';
import { emitHasOtherPrototype } from '../../code/own-keys.js';
import { MISTYPED, PASSED } from '../../mode/place.js';
import { fieldRefusals } from '../../plan/fields-plan.js';
import { typeRefusals } from '../../plan/value-plan.js';
import { hasContents, planCopy } from '../../replies/kit/copy-plan.js';
import { type ClassScope, fieldScope, slotOf } from '../emit/class-scope.js';
import { markMistyped } from '../emit/emit-fields.js';
import { emitInput } from '../emit/emit-input.js';
import { emitValue } from '../emit/emit-value.js';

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

function emitUnsentField(scope: ClassScope, field: FieldModel): string {
  return `${emitFieldRead(scope, field)} out[${quote(field.key)}] = ${slotOf(scope, field).value};`;
}

/** `view` is an expression for the view of its value. */
function emitSentField(scope: ClassScope, field: FieldModel, view: string): string {
  const { value, status } = slotOf(scope, field);
  return lines(
    `if (hidesAny && ${view} === undefined) ${status} = ${MISTYPED}; else {`,
    emitFieldRead(scope, field),
    hasContents(field) && `state.view = ${view};`,
    emitInput(fieldScope(scope, field), fieldRefusals(scope, field)),
    emitInverseConversion(scope, field),
    markMistyped(scope, field),
    '}',
    `out[${quote(field.key)}] = ${status} === ${MISTYPED} ? undefined : ${value};`,
  );
}

export function emitReplyFields(scope: ClassScope): string {
  const { code, model } = scope;
  const { copied, sent, tag, fieldViews, copiesInstance } = planCopy(scope);
  const last = code.ref(fieldViews, 'fieldViews');
  return lines(
    'const out = new Bare(), view = state.view;',
    copiesInstance && `if (input instanceof ${code.ref(model.target)}) Object.assign(out, input);`,
    `if (${emitHasOtherPrototype('input', `${last}.prototype`)} || view !== ${last}.view) ${last}.select(Object.getPrototypeOf(input), view, state.groups);`,
    `const { views, hidesAny } = ${last}, source = state.promises === undefined ? input : state.promises.remembered(input);`,
    tag !== undefined &&
      `Object.defineProperty(out, ${quote(tag)}, { value: views[${sent.length}] && input[${quote(tag)}], enumerable: true });`,
    ...copied.map((field) =>
      sent.includes(field)
        ? emitSentField(scope, field, `views[${sent.indexOf(field)}]`)
        : emitUnsentField(scope, field),
    ),
    sent.some(hasContents) && 'state.view = view;',
  );
}
