// Copies the declared fields of an entity, a plain object or an instance, each read once, and checks the copy.
import { NULL_REFUSED } from '../../binding/binding-rules.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { ownerTaggedUnionsIn, rulesWithin } from '../../declaration/model/walk.js';
import { defaultRefusesNull } from '../../declaration/read/construction.js';
import { lines, quote } from '../code/code.js';
import { emitHasOtherPrototype } from '../code/own-keys.js';
import { MISTYPED, PASSED } from '../code/scope.js';
import { type ClassScope, fieldScope, isUnchecked, slotOf } from '../compile/emit/class-scope.js';
import { inWorkingOrder, markMistyped } from '../compile/emit/emit-fields.js';
import { emitInput } from '../compile/emit/emit-input.js';
import { typeRefusals } from '../compile/emit/emit-type.js';
import { emitValue } from '../compile/emit/emit-value.js';

/** Whether an object of this class keeps the field out of replies. */
export type Hides = (target: unknown, key: string) => boolean;

/** The declared fields that a result's own class hides. It holds the answer for the last class, as a list is mostly of one. */
class HiddenKeys {
  /** Never null, which a `__proto__` key could equal. */
  prototype: object = Object.prototype;
  keys: Set<string> | undefined;
  readonly #known = new WeakMap<object, Set<string> | undefined>();

  constructor(
    private readonly declared: readonly string[],
    private readonly hides: Hides,
  ) {}

  select(prototype: object | null): void {
    if (prototype && !this.#known.has(prototype)) {
      const hidden = this.declared.filter((key) => this.hides(prototype.constructor, key));
      this.#known.set(prototype, hidden.length > 0 ? new Set(hidden) : undefined);
    }
    this.prototype = prototype ?? Object.prototype;
    this.keys = prototype ? this.#known.get(prototype) : undefined;
  }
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
    emitInverseConversion(scope, field),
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
  const declared = fields.filter((field) => !isUnchecked(scope, field)).map(({ key }) => key);
  const hiddenKeys = code.ref(new HiddenKeys(declared, hides), 'hiddenKeys');
  const tag = mode.tag === undefined || model.fields.some(({ key }) => key === mode.tag) ? undefined : quote(mode.tag);
  return lines(
    'const out = new Bare();',
    hasUserCode(model) && `if (input instanceof ${code.ref(model.target)}) Object.assign(out, input);`,
    `if (${emitHasOtherPrototype('input', `${hiddenKeys}.prototype`)}) ${hiddenKeys}.select(Object.getPrototypeOf(input));`,
    `const hidden = ${hiddenKeys}.keys;`,
    tag && `Object.defineProperty(out, ${tag}, { value: input[${tag}], enumerable: true });`,
    ...fields.map((field) => emitField(scope, field)),
  );
}
