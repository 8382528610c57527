// Copies the declared fields of an entity, a plain object or an instance, each read once, and checks the copy.
import { NULL_REFUSED } from '../../binding/binding-rules.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { ownerTaggedUnionsIn, rulesWithin } from '../../declaration/model/walk.js';
import { defaultRefusesNull } from '../../declaration/read/construction.js';
import { type ClassScope, fieldScope, isUnchecked, slotOf } from '../compile/class-scope.js';
import { lines, quote } from '../compile/code.js';
import { inWorkingOrder, markMistyped } from '../compile/emit/emit-fields.js';
import { emitInput } from '../compile/emit/emit-input.js';
import { emitIsNotPlain } from '../compile/emit/emit-own-part.js';
import { typeRefusals } from '../compile/emit/emit-type.js';
import { emitValue } from '../compile/emit/emit-value.js';
import { MISTYPED, PASSED } from '../compile/scope.js';

/** Whether an object of this class keeps the field out of replies. */
export type Hides = (target: unknown, key: string) => boolean;

/** For an object of another class than the declared one: the fields that its own class hides, if any. */
function hiddenKeysFinder(keys: readonly string[], hides: Hides): (input: object) => Set<string> | undefined {
  const known = new WeakMap<object, Set<string> | undefined>();
  return (input) => {
    const prototype = Object.getPrototypeOf(input) as object | null;
    if (!prototype) return undefined;
    if (known.has(prototype)) return known.get(prototype);
    const hidden = keys.filter((key) => hides(prototype.constructor, key));
    return known.set(prototype, hidden.length > 0 ? new Set(hidden) : undefined).get(prototype);
  };
}

/** Its getters and rules may read members that have no decorator. */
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
function emitWayBack(scope: ClassScope, field: FieldModel): string {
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

function emitField(scope: ClassScope, field: FieldModel): string {
  const { value, status } = slotOf(scope, field);
  const key = quote(field.key);
  const read = `${value} = ${field.key in Object.prototype ? `Object.hasOwn(input, ${key}) ? input[${key}] : undefined` : `input[${key}]`};`;
  if (isUnchecked(scope, field))
    return hasUserCode(scope.model) || scope.model.rules.length > 0 || isOwnerTag(scope, field)
      ? `${read} out[${key}] = ${value};`
      : '';
  return lines(
    `if (hidden !== undefined && hidden.has(${key})) ${status} = ${MISTYPED}; else {`,
    read,
    emitInput(fieldScope(scope, field), {
      null: defaultRefusesNull(scope.model.target, field) ? NULL_REFUSED : undefined,
    }),
    emitWayBack(scope, field),
    markMistyped(scope, field),
    '}',
    `out[${key}] = ${status} === ${MISTYPED} ? undefined : ${value};`,
  );
}

function isOwnerTag({ model }: ClassScope, { key }: FieldModel): boolean {
  return model.fields.flatMap(ownerTaggedUnionsIn).some(({ tag }) => tag === key);
}

export function emitReplyFields(scope: ClassScope, hides: Hides): string {
  const { code, model, mode } = scope;
  const fields = inWorkingOrder(model.fields.filter(({ access }) => access === 'field'));
  const hiddenIn = hiddenKeysFinder(
    fields.map(({ key }) => key),
    hides,
  );
  const tag = mode.tag === undefined || model.fields.some(({ key }) => key === mode.tag) ? undefined : quote(mode.tag);
  return lines(
    'const out = new Bare();',
    hasUserCode(model) && `if (input instanceof ${code.ref(model.target)}) Object.assign(out, input);`,
    `const hidden = ${emitIsNotPlain(code, 'input')} ? ${code.ref(hiddenIn, 'hiddenIn')}(input) : undefined;`,
    tag && `Object.defineProperty(out, ${tag}, { value: input[${tag}], enumerable: true });`,
    ...fields.map((field) => emitField(scope, field)),
  );
}
