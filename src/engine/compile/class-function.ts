import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import { hasOtherSpellings } from '../../declaration/model/field-keys.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import { Code, lines } from '../code/code.js';
import { type Linker, MISTYPED, type Mode, PASSED, type Slot } from '../code/scope.js';
import { settleConditions } from '../deferred/conditions.js';
import { addStoredConditions, getterFor, hasWhole } from '../partial/part-rules.js';
import { noteBackReferences } from '../runtime/check-instance.js';
import { nameSentKeys } from '../runtime/finding.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import type { ClassFunction } from '../runtime/validation-state.js';
import { type ClassScope, fieldScope, isUnchecked } from './emit/class-scope.js';
import { emitBareConstructor, emitExistingField, emitExistingFields, emitExistingValue } from './emit/emit-fields.js';
import { emitObjectRule, isEarly, mayRunUserCode } from './emit/emit-object-rule.js';
import { originOf } from './emit/emit-part.js';
import { emitUnknownKeys } from './emit/emit-unknown-keys.js';
import { emitStages, planStages } from './stages.js';

/** A getter is user code, so it runs only if something here looks at its value. */
function gettersInUse(scope: ClassScope, rules: readonly ObjectRule[]): FieldModel[] {
  const {
    model,
    mode: { groups },
  } = scope;
  const named = new Set(rules.flatMap(({ fields = [] }) => fields.map(({ chain }) => chain[0])));
  const isUsed = (field: FieldModel): boolean =>
    named.has(field) ||
    (!isUnchecked(scope, field) &&
      (classesIn(field).length > 0 || rulesWithin(field).some((rule) => groups.runs(rule))));
  return model.fields.filter((field) => field.access !== 'field' && isUsed(field));
}

function emitGetter(scope: ClassScope, field: FieldModel, rules: readonly ObjectRule[]): string {
  const { code, mode } = scope;
  if (!mode.hasPart) return emitExistingField(scope, field);
  const own = fieldScope(scope, field);
  const read = `${code.ref(getterFor)}(part, ${originOf(scope)}, ${code.ref(field, 'field')}, ${code.ref(rules, 'rules')})`;
  return `if ((${own.slot.value} = ${read}) !== ${code.ref(UNAVAILABLE, 'unavailable')}) { ${emitExistingValue(scope, field, own)} }`;
}

function emitConditions(scope: ClassScope): string {
  const { code, mode } = scope;
  const settle = `${code.ref(settleConditions)}(state, mark, out, isSafeForUserCode);`;
  if (!mode.hasPart) return settle;
  return lines(
    `if (isSafeForUserCode) ${code.ref(addStoredConditions)}(part, ${originOf(scope)}, state, mark);`,
    `if (!part.isSilent) ${settle}`,
  );
}

/** The code that makes `out`, a new instance, and fills its fields from `input`. */
export type EmitFields = (scope: ClassScope) => string;

/** Generates the one function that binds and checks this class in this mode. */
export function generateClassFunction(
  model: ClassModel,
  given: Mode,
  linker: Linker,
  emitFields: EmitFields,
): ClassFunction {
  const code = new Code(model.name, given.source);
  const { groups, stages } = planStages(model, given, linker);
  const slots = new Map<string, Slot>(
    model.fields.map((input, rank) => [
      input.key,
      {
        input,
        value: code.name(input.key),
        status: code.name(`${input.key}Status`),
        step: { rank, segment: input.wireName },
      },
    ]),
  );
  const scope: ClassScope = { code, linker, model, slots, mode: { ...given, groups } };
  const binds = given.source !== 'instance';

  const rules = model.rules.filter(({ decorated }) => !isUnchecked(scope, decorated));
  const early = rules.filter((rule) => isEarly(rule) && (groups.runs(rule) || groups.awaits(rule)));
  const late = rules.filter((rule) => !isEarly(rule) && groups.runs(rule));
  const getters = gettersInUse(scope, late);
  const hasConditions = model.fields
    .filter((field) => !isUnchecked(scope, field))
    .flatMap(rulesWithin)
    .some((rule) => rule.applyIf && groups.runs(rule));
  // A stage's findings go under the path of its task, which names the keys already.
  const namesSentKeys = given.isOnInput && !given.isStage && model.fields.some(hasOtherSpellings);
  const hasProvider = stages !== undefined && 'provide' in stages;
  const wholeObjectChecks = lines(
    getters.length > 0 &&
      `if (isSafeForUserCode) { ${lines(...getters.map((field) => emitGetter(scope, field, late)))} isSafeForUserCode = state.isSafeForUserCodeSince(structuralFailures); }`,
    hasConditions && emitConditions(scope),
    ...late.map((rule) => emitObjectRule(scope, rule)),
    stages && emitStages(code, stages),
  );
  const runsUserCode =
    getters.length > 0 || hasConditions || hasProvider || late.some((rule) => given.hasPart || mayRunUserCode(rule));

  return code.build(
    lines(
      binds && emitBareConstructor(scope),
      `return function ${code.functionName}(input, state, depth${given.hasPart ? ', part' : ''}) {`,
      (hasConditions || stages || namesSentKeys) && 'const mark = state.size;',
      runsUserCode && 'const structuralFailures = state.structuralFailures;',
      runsUserCode && !binds && !given.isOnInput && `${code.ref(noteBackReferences)}(state, input);`,
      // Until a getter has been read, no rule can be asked about it.
      ...model.fields.map(({ key, access }) => {
        const { value, status } = slots.get(key) as Slot;
        return `let ${value}, ${status} = ${access === 'field' ? PASSED : MISTYPED};`;
      }),
      binds ? emitFields(scope) : emitExistingFields(scope),
      emitUnknownKeys(scope),
      ...early.map((rule) => emitObjectRule(scope, rule)),
      runsUserCode &&
        `let isSafeForUserCode = state.isSafeForUserCodeSince(structuralFailures)${given.hasPart ? ` && ${code.ref(hasWhole)}(part)` : ''};`,
      wholeObjectChecks,
      namesSentKeys && `if (state.size !== mark) ${code.ref(nameSentKeys)}(out, state.findings, mark);`,
      'return out;',
      '};',
    ),
  );
}
