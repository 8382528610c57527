// The rules of one value, phase by phase.
import { countOf } from '../../binding/shapes.js';
import { containerOf, isCollection, isContainer } from '../../declaration/model/kinds.js';
import type { Rule, ValueType } from '../../declaration/model/value-model.js';
import { type Check, type Frame, inTurn, unchanged } from '../closures/check.js';
import { giveUp, pathIn, type Scope, setStatus } from '../closures/scope.js';
import { deferCondition } from '../deferred/conditions.js';
import { queueUserRule } from '../deferred/user-rule-task.js';
import { ABSENCE_REFUSED, MISTYPED, siteOf } from '../mode/place.js';
import type { EndingRule, MissingPlan, RulesPlan } from '../plan/value-plan.js';

function noteAbsence(scope: Scope, frame: Frame): void {
  if (scope.nesting === 0) setStatus(scope, frame, ABSENCE_REFUSED);
}

/** Leaves the rules for later: each has an `applyIf`, or is the user's own. */
function leaving(rules: readonly Rule[], scope: Scope): Check {
  const sites = rules.map((rule) => siteOf(scope, rule));
  if (sites.length === 0) return unchanged;
  return (value, frame) => {
    for (const site of sites) {
      if (site.rule.applyIf) deferCondition(frame.state, site, value, pathIn(scope, frame));
      else queueUserRule(frame.state, site, value, frame.out, pathIn(scope, frame));
    }
    return value;
  };
}

export function interpretMissing(
  { refusal, isAwaited, conditional, userRules, isHole }: MissingPlan,
  scope: Scope,
): Check {
  const site = refusal && siteOf(scope, refusal);
  const leave = leaving([...conditional, ...userRules], scope);
  return (value, frame) => {
    if (site) {
      frame.state.failStructurally(site, value, pathIn(scope, frame));
      noteAbsence(scope, frame);
    }
    if (isAwaited) frame.state.structuralFailures++;
    if (isHole) setStatus(scope, frame, MISTYPED);
    return leave(value, frame);
  };
}

/** What is inside a container is never bound once its checks have ended, so it counts as mistyped. */
function end(type: ValueType, scope: Scope, value: unknown, frame: Frame): unknown {
  frame.hasEnded = true;
  if (!isContainer(type)) return value;
  if (isCollection(type) && countOf(value as object) === 0) return containerOf(type) === 'list' ? [] : {};
  frame.state.structuralFailures++;
  return giveUp(scope, value, frame);
}

function interpretEndingRule({ rule, passes, isPresence }: EndingRule, type: ValueType, scope: Scope): Check {
  const site = siteOf(scope, rule);
  return (value, frame) => {
    if (passes(value as never)) return value;
    frame.state[isPresence ? 'failStructurally' : 'fail'](site, value, pathIn(scope, frame));
    if (isPresence) noteAbsence(scope, frame);
    return end(type, scope, value, frame);
  };
}

export function interpretEndingRules({ awaited, ending }: RulesPlan, type: ValueType, scope: Scope): Check {
  return inTurn(
    ...awaited.map(({ presence }): Check => (value, { state }) => {
      if (!presence?.(value as never)) state.structuralFailures++;
      return value;
    }),
    ...ending.map((rule) => interpretEndingRule(rule, type, scope)),
  );
}

/** `contents` binds and checks what is inside the value; the value's own rules follow, and the user's come last. */
export function interpretChecks({ tested, conditional, userRules }: RulesPlan, scope: Scope, contents: Check): Check {
  if (tested.length + conditional.length + userRules.length === 0) return contents;
  const tests = tested.map(({ rule, reader, needsWholeContents }) => {
    return { site: siteOf(scope, rule), test: rule.test, reader, needsWholeContents };
  });
  const [defer, ask] = [leaving(conditional, scope), leaving(userRules, scope)];
  return (given, frame) => {
    const { state } = frame;
    const { failures, structuralFailures } = state;
    const value = contents(given, frame);
    if (frame.hasEnded) return value;
    for (const { site, test, reader, needsWholeContents } of tests) {
      if (needsWholeContents && state.structuralFailures !== structuralFailures) continue;
      if ((reader && !reader.holds(value)) || (test && !test(value as never, state)))
        state.fail(site, value, pathIn(scope, frame));
    }
    defer(value, frame);
    return state.failures === failures && state.structuralFailures === structuralFailures ? ask(value, frame) : value;
  };
}
