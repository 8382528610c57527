// The instance and its fields.
import { DUPLICATE_KEY } from '../../binding/binding-rules.js';
import { noteSentAs, sentAs } from '../../binding/sent-as.js';
import type { Keyed } from '../../binding/shapes.js';
import { construct } from '../../declaration/class.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { partialDtoIn } from '../../declaration/model/walk.js';
import { type Check, contained, type Frame, isMissing } from '../closures/check.js';
import { refusing, type Scope } from '../closures/scope.js';
import { MISTYPED, PASSED } from '../mode/place.js';
import { tagFor } from '../partial/part-rules.js';
import type { Part } from '../partial/part.js';
import { isPlainDto, tagFieldsOf } from '../partial/selection.js';
import {
  type BindingPlan,
  type BoundField,
  fieldRefusals,
  fieldsInWorkingOrder,
  isUnchecked,
  onTheWay,
  planBinding,
} from '../plan/fields-plan.js';
import { readKey, readMember } from '../runtime/nested-field.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import { type Action, type ClassScope, fieldScope, inOrder, markIfMistyped, rankOf } from './class-scope.js';
import { interpretInput, type ReadDefault } from './interpret-input.js';

/** What `interpret` makes of the field, which runs as far as the field is selected. `otherwise` runs if it is not. */
function ifSelected(
  scope: ClassScope,
  field: FieldModel,
  interpret: (own: Scope) => Action,
  otherwise?: Action,
): Action {
  const whole = fieldScope(scope, field);
  if (!scope.mode.hasPart) return interpret(whole);
  const withPart: Scope = { ...whole, part: ({ part }) => (part as Part).inside(field) };
  const selected = interpret(partialDtoIn(field) ? withPart : whole);
  const reached = isPlainDto(field) && interpret(onTheWay(withPart));
  return (frame) => {
    if (frame.part?.selects(field.key)) selected(frame);
    else if (reached && frame.part?.reaches(field.key)) reached(frame);
    else otherwise?.(frame);
  };
}

/** A patch may leave a union's tag out, and the stored one then holds. */
function withStoredTags(scope: ClassScope, field: FieldModel, check: Check): Check {
  const tags = scope.mode.hasPart ? tagFieldsOf(scope.model, field) : [];
  if (tags.length === 0) return check;
  return (value, frame) => {
    const { values, statuses, part } = frame;
    for (const tag of tags) {
      const rank = rankOf(scope, tag);
      if (isMissing(value) || values[rank] !== undefined || statuses[rank] !== PASSED) continue;
      const stored = tagFor(part as Part, tag);
      if (stored === UNAVAILABLE) statuses[rank] = MISTYPED;
      else values[rank] = stored;
    }
    return check(value, frame);
  };
}

function removing(key: string): Action {
  return ({ out }) => delete out[key];
}

function refusingRepeats(own: Scope, check: Check): Check {
  const refuse = contained(refusing(own, DUPLICATE_KEY));
  return (value, frame) => (sentAs(frame.input)?.repeated?.has(own.slot.input.wireName) ? refuse : check)(value, frame);
}

function interpretBoundField(scope: ClassScope, bound: BoundField, { isBare, inherits }: BindingPlan): Action {
  const { field, name, hasDefault, mayBeRepeated } = bound;
  const { key, nullAsAbsent } = field;
  const rank = rankOf(scope, field);
  const readDefault: ReadDefault = (frame) => {
    const fresh = isBare ? (frame.fresh ??= construct(scope.model.target) as Keyed) : frame.out;
    return hasDefault === 'own' ? readKey(fresh, key, false) : fresh[key];
  };
  const remove = isBare ? undefined : removing(key);
  const interpret = (own: Scope): Action => {
    const usual = interpretInput(own, fieldRefusals(scope, field), hasDefault && readDefault);
    const check = withStoredTags(scope, field, mayBeRepeated ? refusingRepeats(own, usual) : usual);
    return (frame) => {
      const raw = readKey(frame.input, name, inherits);
      const value = (frame.values[rank] = check(nullAsAbsent ? (raw ?? undefined) : raw, frame));
      if (markIfMistyped(frame, rank, key) || value === undefined) remove?.(frame);
      else frame.out[key] = value;
    };
  };
  return ifSelected(scope, field, interpret, remove);
}

/** Checks a member's value as it stands. */
export function interpretExistingValue(
  scope: ClassScope,
  field: FieldModel,
  own: Scope,
): (value: unknown, frame: Frame) => void {
  const rank = rankOf(scope, field);
  const check = !isUnchecked(scope, field) && withStoredTags(scope, field, interpretInput(own, {}));
  return (value, frame) => {
    frame.statuses[rank] = PASSED;
    frame.values[rank] = check ? check(value, frame) : value;
    markIfMistyped(frame, rank, field.key);
  };
}

/** Checks a member of `out` as it stands. `unselected` runs if the option `only` leaves it out. */
export function interpretExistingField(scope: ClassScope, field: FieldModel, unselected?: Action): Action {
  const interpret = (own: Scope): Action => {
    const check = interpretExistingValue(scope, field, own);
    return (frame) => check(readMember(frame.out, field, scope.model.target.prototype as object), frame);
  };
  return ifSelected(scope, field, interpret, unselected);
}

function beginPart(scope: ClassScope, { part, state, input, out, depth }: Frame): void {
  (part as Part | undefined)?.begin(scope, state, input, out, depth);
}

export function interpretExistingFields(scope: ClassScope): Action {
  return inOrder(
    (frame) => {
      frame.out = frame.input;
      beginPart(scope, frame);
    },
    ...fieldsInWorkingOrder(scope).map((field) => interpretExistingField(scope, field)),
  );
}

function interpretCreation(
  scope: ClassScope,
  { readKeys, isBare, create, isRespelt, neverSet, tag }: BindingPlan,
): Action {
  const { target } = scope.model;
  return (frame) => {
    if (readKeys) frame.input = readKeys(frame.input) as Keyed;
    const { input } = frame;
    const out = (isBare ? Object.create(target.prototype as object) : (create?.() ?? construct(target))) as Keyed;
    const keys = isRespelt && sentAs(input)?.keys;
    if (keys) noteSentAs(out, { keys });
    for (const key of neverSet) if (out[key] === undefined) delete out[key];
    if (tag && !(tag.hasDefault && String(out[tag.key]) === String(input[tag.name]))) out[tag.key] = input[tag.name];
    frame.out = out;
    beginPart(scope, frame);
  };
}

/** Makes `out`, the new instance, and binds its fields from `input`. */
export function interpretBinding(scope: ClassScope): Action {
  const plan = planBinding(scope);
  return inOrder(
    interpretCreation(scope, plan),
    ...plan.unread.map((field) => interpretExistingField(scope, field, removing(field.key))),
    ...plan.bound.map((field) => interpretBoundField(scope, field, plan)),
  );
}
