import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { Code, lines } from '../code/code.js';
import type { Variables } from '../code/scope.js';
import { settleConditions } from '../deferred/conditions.js';
import { queueStages } from '../deferred/sequence.js';
import type { ClassInMode } from '../mode/mode.js';
import { slotFor } from '../mode/place.js';
import { getterFor, hasWhole, settlePartConditions } from '../partial/part-rules.js';
import { initialStatus, planClass } from '../plan/class-plan.js';
import { noteBackReferences } from '../runtime/check-instance.js';
import { nameSentKeys } from '../runtime/finding.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import type { ClassFunction } from '../runtime/validation-state.js';
import { type ClassScope, fieldScope, slotOf } from './emit/class-scope.js';
import {
  emitBareConstructor,
  emitBinding,
  emitExistingField,
  emitExistingFields,
  emitExistingValue,
} from './emit/emit-fields.js';
import { emitObjectRule } from './emit/emit-object-rule.js';
import { ownerOf } from './emit/emit-part.js';

function emitGetter(scope: ClassScope, field: FieldModel, rules: readonly ObjectRule[]): string {
  const { code, mode } = scope;
  if (!mode.hasPart) return emitExistingField(scope, field);
  const own = fieldScope(scope, field);
  const read = `${code.ref(getterFor)}(part, ${ownerOf(scope)}, ${code.ref(field, 'field')}, ${code.ref(rules, 'rules')})`;
  return `if ((${own.slot.value} = ${read}) !== ${code.ref(UNAVAILABLE, 'unavailable')}) { ${emitExistingValue(scope, field, own)} }`;
}

function emitConditions(scope: ClassScope): string {
  const { code, mode } = scope;
  const start = mode.hasPart
    ? `${code.ref(settlePartConditions)}(part, ${ownerOf(scope)}, `
    : `${code.ref(settleConditions)}(`;
  return `${start}state, mark, out, isSafeForUserCode);`;
}

/** Generates the one function that binds and checks a class. `emitFields` makes `out` and fills it from `input`. */
export function generateClass(
  given: ClassInMode,
  emitFields: (scope: ClassScope) => string = emitBinding,
): ClassFunction {
  const plan = planClass(given);
  const { owner, unknownKeys, getters, hasConditions, late, stages, runsUserCode, namesSentKeys } = plan;
  const { model, mode } = owner;
  const code = new Code(model.name, mode.source);
  const slots = new Map<string, Variables>(
    model.fields.map((field, rank) => [
      field.key,
      { ...slotFor(field, rank), value: code.name(field.key), status: code.name(`${field.key}Status`) },
    ]),
  );
  const scope: ClassScope = { ...owner, code, slots };
  const binds = mode.source !== 'instance';
  const part = mode.hasPart ? ', part' : '';

  return code.build(
    lines(
      binds && emitBareConstructor(scope),
      `return function ${code.functionName}(input, state, depth${part}) {`,
      (hasConditions || stages || namesSentKeys) && 'const mark = state.size;',
      runsUserCode && 'const structuralFailures = state.structuralFailures;',
      plan.notesBackReferences && `${code.ref(noteBackReferences)}(state, input);`,
      ...model.fields.map((field) => {
        const { value, status } = slotOf(scope, field);
        return `let ${value}, ${status} = ${initialStatus(field)};`;
      }),
      binds ? emitFields(scope) : emitExistingFields(scope),
      unknownKeys && `${code.ref(unknownKeys, 'judgeUnknownKeys')}(state, input, out, depth${part});`,
      ...plan.early.map((rule) => emitObjectRule(scope, rule)),
      runsUserCode &&
        `let isSafeForUserCode = state.isSafeForUserCodeSince(structuralFailures)${part && ` && ${code.ref(hasWhole)}(part)`};`,
      getters.length > 0 &&
        `if (isSafeForUserCode) { ${lines(...getters.map((field) => emitGetter(scope, field, late)))} isSafeForUserCode = state.isSafeForUserCodeSince(structuralFailures); }`,
      hasConditions && emitConditions(scope),
      ...late.map((rule) => emitObjectRule(scope, rule)),
      stages &&
        `${plan.hasProvider ? 'if (isSafeForUserCode) ' : ''}${code.ref(queueStages)}(state, mark, out, depth, ${code.ref(stages)});`,
      namesSentKeys && `if (state.size !== mark) ${code.ref(nameSentKeys)}(out, state.findings, mark);`,
      'return out;',
      '};',
    ),
  );
}
