// A rule across fields, or a user's rule on the whole object: when it runs, and where it reports.
import { sentKey } from '../../binding/sent-as.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import { hasOtherSpellings } from '../../declaration/model/field-keys.js';
import type { FieldModel, FieldPath } from '../../declaration/model/value-model.js';
import { rulesWithin } from '../../declaration/model/walk.js';
import { pathThrough } from '../../declaration/read/field-path.js';
import type { Alternatives } from '../deferred/alternatives.js';
import { GroupState } from '../mode/group-state.js';
import type { ClassInMode } from '../mode/mode.js';
import { redirectTo } from '../mode/place.js';
import type { RankedPath } from '../runtime/ranked-path.js';
import { type Redirect, RuleSite } from '../runtime/rule-site.js';

export interface ObjectRulePlan {
  readonly rule: ObjectRule;
  readonly site: RuleSite<ObjectRule>;
  readonly rankedPath: RankedPath;
  /** False if its stage is still to come. A failure then only keeps user code from the object. */
  readonly reports: boolean;
  /** The members that must have their types. */
  readonly needs: readonly FieldModel[];
  /** The field whose presence rule this is. */
  readonly required: FieldModel | undefined;
  readonly alternatives: Alternatives | undefined;
}

/** A presence rule that needs no user code is decided before any such code may run. */
export function isEarly({ isPresence, applyIf, fields = [] }: ObjectRule): boolean {
  return (
    Boolean(isPresence) && !applyIf && fields.every(({ chain }) => chain.every(({ access }) => access === 'field'))
  );
}

/** The members of the object with which the rule's paths start. */
export function membersNamedBy({ fields = [] }: ObjectRule): FieldModel[] {
  return fields.map(({ chain }) => chain[0] as FieldModel);
}

function redirectWithValue(path: FieldPath): Redirect {
  const step = (value: unknown, { key, access }: FieldModel): unknown =>
    access === 'field' ? (value as Record<string, unknown> | null | undefined)?.[key] : undefined;
  const { chain } = path;
  const pathIn = (owner: object): RankedPath =>
    chain.map(({ wireName }, at) => ({ rank: 0, segment: sentKey(chain.slice(0, at).reduce(step, owner), wireName) }));
  const isRespelt = chain.slice(1).some(hasOtherSpellings);
  return { ...redirectTo(path), read: (owner) => chain.reduce(step, owner), ...(isRespelt && { pathIn }) };
}

/** The fields that the rules of these groups look at. */
function fieldsTriedBy({ model }: ClassInMode, states: readonly GroupState[]): FieldModel[] {
  const isTried = (rule: Pick<ObjectRule, 'groups'>): boolean => states.some((state) => state.runs(rule));
  return [
    ...model.fields.filter((field) => rulesWithin(field).some(isTried)),
    ...model.rules.filter(isTried).flatMap(membersNamedBy),
  ].filter(({ access }) => access === 'field');
}

export function planObjectRule(owner: ClassInMode, rule: ObjectRule): ObjectRulePlan {
  const { model, mode, linker } = owner;
  const { decorated, reportOn = [] } = rule;
  const own = decorated ? [pathThrough([decorated])] : [];
  const redirects = (reportOn.length > 0 ? reportOn : own).map(redirectWithValue);
  // A class's rule comes after the fields and the unknown keys.
  const rank = decorated
    ? model.fields.findIndex(({ key }) => key === decorated.key)
    : model.fields.length + 1 + model.rules.indexOf(rule);
  const label = redirects[0]?.label ?? model.name;
  const site = new RuleSite(rule, decorated?.place ?? model.name, label, rule.position, 1, redirects);
  const rankedPath = [{ rank }];
  const states = rule.alternatives?.map((group) => GroupState.alternative(group));
  const refs = states?.map((groups) =>
    linker.link(model.target, { ...mode, source: 'instance', groups, isStage: true, hasPart: false }),
  );
  return {
    rule,
    site,
    rankedPath,
    reports: mode.groups.runs(rule),
    needs: [...new Set(states ? fieldsTriedBy(owner, states) : membersNamedBy(rule))],
    required: rule.isPresence ? decorated : undefined,
    alternatives: refs && { site, rankedPath, refs },
  };
}
