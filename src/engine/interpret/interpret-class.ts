import type { Keyed } from '../../binding/shapes.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { Frame } from '../closures/check.js';
import { settleConditions } from '../deferred/conditions.js';
import { queueStages } from '../deferred/sequence.js';
import type { ClassInMode } from '../mode/mode.js';
import { slotFor } from '../mode/place.js';
import { getterFor, hasWhole, settlePartConditions } from '../partial/part-rules.js';
import type { Part } from '../partial/part.js';
import { initialStatus, planClass } from '../plan/class-plan.js';
import { noteBackReferences } from '../runtime/check-instance.js';
import { nameSentKeys } from '../runtime/finding.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import type { ClassFunction } from '../runtime/validation-state.js';
import { type Action, type ClassFrame, type ClassScope, fieldScope, inOrder } from './class-scope.js';
import {
  interpretBinding,
  interpretExistingField,
  interpretExistingFields,
  interpretExistingValue,
} from './interpret-fields.js';
import { interpretObjectRule } from './interpret-object-rule.js';

function interpretGetter(scope: ClassScope, field: FieldModel, rules: readonly ObjectRule[]): Action {
  if (!scope.mode.hasPart) return interpretExistingField(scope, field);
  const check = interpretExistingValue(scope, field, fieldScope(scope, field));
  return (frame) => {
    const value = getterFor(frame.part as Part, scope, field, rules);
    if (value !== UNAVAILABLE) check(value, frame);
  };
}

/** Makes the one function that binds and checks a class. `interpretFields` makes `out` and fills it from `input`. */
export function interpretClass(
  given: ClassInMode,
  interpretFields: (scope: ClassScope) => Action = interpretBinding,
): ClassFunction {
  const plan = planClass(given);
  const { owner, unknownKeys, runsUserCode, hasConditions, stages } = plan;
  const { model, mode } = owner;
  const slots = new Map(model.fields.map((field, rank) => [field.key, slotFor(field, rank)]));
  const scope: ClassScope = { ...owner, slots };
  const statuses = model.fields.map(initialStatus);
  const fields = (mode.source === 'instance' ? interpretExistingFields : interpretFields)(scope);
  const early = inOrder(...plan.early.map((rule) => interpretObjectRule(scope, rule)));
  const getters = inOrder(...plan.getters.map((field) => interpretGetter(scope, field, plan.late)));
  const late = inOrder(...plan.late.map((rule) => interpretObjectRule(scope, rule)));

  return (input, state, depth, givenPart) => {
    const frame = new Frame(state, depth, mode.hasPart ? givenPart : undefined, statuses.slice()) as ClassFrame;
    const { size: mark, structuralFailures } = state;
    if (plan.notesBackReferences) noteBackReferences(state, input);
    frame.input = input as Keyed;
    fields(frame);
    const { out, part } = frame;
    unknownKeys?.(state, frame.input, out, depth, part);
    early(frame);
    if (runsUserCode && state.isSafeForUserCodeSince(structuralFailures) && (!part || hasWhole(part))) {
      getters(frame);
      frame.isSafeForUserCode = state.isSafeForUserCodeSince(structuralFailures);
    }
    if (hasConditions && part) settlePartConditions(part, scope, state, mark, out, frame.isSafeForUserCode);
    else if (hasConditions) settleConditions(state, mark, out, frame.isSafeForUserCode);
    late(frame);
    if (stages && (frame.isSafeForUserCode || !plan.hasProvider)) queueStages(state, mark, out, depth, stages);
    if (plan.namesSentKeys && state.size !== mark) nameSentKeys(out, state.findings ?? [], mark);
    return out;
  };
}
