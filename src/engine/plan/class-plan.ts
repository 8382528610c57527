// What a class's function does after its fields, in the order of the members here.
import type { ObjectRule } from '../../declaration/model/class-model.js';
import { hasOtherSpellings } from '../../declaration/model/field-keys.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import type { Stages } from '../deferred/sequence.js';
import type { ClassInMode } from '../mode/mode.js';
import { MISTYPED, PASSED } from '../mode/place.js';
import { isUnchecked } from './fields-plan.js';
import { type JudgeUnknownKeys, planUnknownKeys } from './key-policy.js';
import { isEarly, membersNamedBy } from './object-rule-plan.js';
import { planStages } from './stages.js';

export interface ClassPlan {
  /** With the groups of the first stage, if the class has a sequence. */
  readonly owner: ClassInMode;
  readonly unknownKeys: JudgeUnknownKeys | undefined;
  /** The presence rules that decide whether user code may see the object. */
  readonly early: readonly ObjectRule[];
  /** Whether any later step needs to know if the object is safe for user code. */
  readonly runsUserCode: boolean;
  /** The object is no input, so user code may follow a reference back to one that holds it. */
  readonly notesBackReferences: boolean;
  readonly getters: readonly FieldModel[];
  readonly hasConditions: boolean;
  readonly late: readonly ObjectRule[];
  readonly stages: Stages | undefined;
  /** A group provider is user code. An object that it may not see has failed already, so its later stages would not run. */
  readonly hasProvider: boolean;
  readonly namesSentKeys: boolean;
}

/** Until a getter has been read, no rule can be asked about it. */
export function initialStatus({ access }: FieldModel): number {
  return access === 'field' ? PASSED : MISTYPED;
}

/** A getter is user code, so it runs only if something here looks at its value. */
function gettersInUse(owner: ClassInMode, rules: readonly ObjectRule[]): FieldModel[] {
  const named = new Set(rules.flatMap(membersNamedBy));
  const isChecked = (field: FieldModel): boolean =>
    classesIn(field).length > 0 || rulesWithin(field).some((rule) => owner.mode.groups.runs(rule));
  return owner.model.fields.filter(
    (field) => field.access !== 'field' && (named.has(field) || (!isUnchecked(owner, field) && isChecked(field))),
  );
}

/** Only a built-in rule on the object's own members, with no condition, never leads to the user's code. */
function mayRunUserCode({ applyIf, holds, fields = [] }: ObjectRule): boolean {
  return Boolean(applyIf) || !holds || fields.some(({ chain }) => chain.length > 1);
}

export function planClass({ model, mode, linker }: ClassInMode): ClassPlan {
  const { groups, stages } = planStages(model, mode, linker);
  const owner = { model, linker, mode: { ...mode, groups } };
  const rules = model.rules.filter(({ decorated }) => !isUnchecked(owner, decorated));
  const late = rules.filter((rule) => !isEarly(rule) && groups.runs(rule));
  const getters = gettersInUse(owner, late);
  const hasConditions = model.fields.some(
    (field) => !isUnchecked(owner, field) && rulesWithin(field).some((rule) => rule.applyIf && groups.runs(rule)),
  );
  const hasProvider = stages !== undefined && 'provide' in stages;
  const runsUserCode =
    getters.length > 0 || hasConditions || hasProvider || late.some((rule) => mode.hasPart || mayRunUserCode(rule));
  return {
    owner,
    unknownKeys: planUnknownKeys(owner),
    early: rules.filter((rule) => isEarly(rule) && (groups.runs(rule) || groups.awaits(rule))),
    runsUserCode,
    notesBackReferences: runsUserCode && mode.source === 'instance' && !mode.isOnInput,
    getters,
    hasConditions,
    late,
    stages,
    hasProvider,
    // A stage's findings go under the path of its task, which names the keys already.
    namesSentKeys: mode.isOnInput && !mode.isStage && model.fields.some(hasOtherSpellings),
  };
}
