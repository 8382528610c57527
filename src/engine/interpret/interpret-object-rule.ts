// A rule across fields, or a user's rule on the whole object. For an early one, the object is not yet safe for user code.
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import type { Frame } from '../closures/check.js';
import { type Alternatives, tryAlternatives } from '../deferred/alternatives.js';
import { applies } from '../deferred/conditions.js';
import { queueUserRule } from '../deferred/user-rule-task.js';
import { ABSENCE_REFUSED, MISTYPED, PASSED } from '../mode/place.js';
import { objectFor, passesOnWhole, runsFor, valuesFor } from '../partial/part-rules.js';
import { type ObjectRulePlan, planObjectRule } from '../plan/object-rule-plan.js';
import { readNested } from '../runtime/nested-field.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import { type Action, type ClassFrame, type ClassScope, rankOf } from './class-scope.js';

function areTyped(ranks: readonly number[], { statuses }: Frame): boolean {
  return ranks.every((rank) => statuses[rank] !== MISTYPED);
}

/** The values for a built-in rule across fields, or `undefined` if it does not run. */
function operandsOf(scope: ClassScope, rule: ObjectRule, frame: ClassFrame): unknown[] | undefined {
  const { state, part, isSafeForUserCode } = frame;
  if (part) return valuesFor(part, rule, isSafeForUserCode);
  const values = (rule.fields ?? []).map(({ chain }) => {
    const start = frame.values[rankOf(scope, chain[0] as FieldModel)];
    return chain.length === 1 ? start : readNested(state, start, chain, isSafeForUserCode);
  });
  const isUnsent = rule.partial && values.every((value) => value === undefined);
  return isUnsent || values.includes(UNAVAILABLE) ? undefined : values;
}

function interpretAcrossFields(scope: ClassScope, plan: ObjectRulePlan): Action {
  const { rule, site, rankedPath, reports, needs, required } = plan;
  const { holds, variant } = rule;
  const ranks = needs.map((field) => rankOf(scope, field));
  const requiredRank = required && rankOf(scope, required);
  return (frame) => {
    const { state, statuses } = frame;
    const values = areTyped(ranks, frame) && operandsOf(scope, rule, frame);
    const hasFailed = requiredRank !== undefined && statuses[requiredRank] !== PASSED;
    if (!values || hasFailed || holds?.(...(values as never[]))) return;
    if (reports) {
      const addition = typeof variant === 'function' ? { variant: variant(values as never) } : undefined;
      state.fail(site, frame.out, rankedPath, addition);
    }
    if (requiredRank === undefined) return;
    statuses[requiredRank] = ABSENCE_REFUSED;
    if (!rule.applyIf) state.structuralFailures++;
  };
}

function interpretAlternatives(scope: ClassScope, { rule, needs }: ObjectRulePlan, alternatives: Alternatives): Action {
  const ranks = needs.map((field) => rankOf(scope, field));
  const isUnsent = ({ values }: Frame): boolean =>
    rule.partial && ranks.length > 0 && ranks.every((rank) => values[rank] === undefined);
  return (frame) => {
    const { state, part, depth, isSafeForUserCode } = frame;
    const object = part ? objectFor(part, rule, needs) : areTyped(ranks, frame) && !isUnsent(frame) && frame.out;
    if (object) tryAlternatives(state, alternatives, object, depth, isSafeForUserCode);
  };
}

function interpretUserRule({ rule, site, rankedPath }: ObjectRulePlan): Action {
  const { test } = rule;
  return ({ state, part, out, isSafeForUserCode }) => {
    if (!isSafeForUserCode) return;
    if (!test) queueUserRule(state, site, out, out, rankedPath);
    else if (!(part ? passesOnWhole(part, rule, state) : test(out as never, state))) state.fail(site, out, rankedPath);
  };
}

export function interpretObjectRule(scope: ClassScope, rule: ObjectRule): Action {
  const plan = planObjectRule(scope, rule);
  const run = rule.holds
    ? interpretAcrossFields(scope, plan)
    : plan.alternatives
      ? interpretAlternatives(scope, plan, plan.alternatives)
      : interpretUserRule(plan);
  return (frame) => {
    if (frame.part && !runsFor(frame.part, rule)) return;
    if (!rule.applyIf || (frame.isSafeForUserCode && applies(plan.site, frame.out, frame.state))) run(frame);
  };
}
