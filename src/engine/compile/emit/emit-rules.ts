// The rules of one value, phase by phase.
import { countOf } from '../../../binding/shapes.js';
import { containerOf, isCollection, isContainer } from '../../../declaration/model/kinds.js';
import type { Rule, ValueType } from '../../../declaration/model/value-model.js';
import { lines } from '../../code/code.js';
import { emitFailure, pathCode, type Scope } from '../../code/scope.js';
import { deferCondition } from '../../deferred/conditions.js';
import { queueUserRule } from '../../deferred/user-rule-task.js';
import { ABSENCE_REFUSED, MISTYPED, siteOf } from '../../mode/place.js';
import type { MissingPlan, RulesPlan } from '../../plan/value-plan.js';

function siteCode(scope: Scope, rule: Rule): string {
  return scope.code.ref(siteOf(scope, rule), `siteOf${rule.name}`);
}

function emitDeferred(rules: readonly Rule[], value: string, scope: Scope): string {
  const defer = (rule: Rule): string =>
    `${scope.code.ref(deferCondition)}(state, ${siteCode(scope, rule)}, ${value}, ${pathCode(scope)});`;
  return lines(...rules.map(defer));
}

function noteAbsence({ slot, nesting }: Scope): string {
  return nesting === 0 ? `${slot.status} = ${ABSENCE_REFUSED};` : '';
}

function emitUserRules(rules: readonly Rule[], value: string, scope: Scope): string {
  const { code, siblings } = scope;
  const queue = (rule: Rule): string =>
    `${code.ref(queueUserRule)}(state, ${siteCode(scope, rule)}, ${value}, ${siblings ? 'out' : 'undefined'}, ${pathCode(scope)});`;
  return rules.map(queue).join(' ');
}

export function emitMissing(plan: MissingPlan, value: string, scope: Scope): string {
  return lines(
    plan.refusal && `${emitFailure(scope, 'failStructurally', plan.refusal, value)} ${noteAbsence(scope)}`,
    plan.isAwaited && 'state.structuralFailures++;',
    emitDeferred(plan.conditional, value, scope),
    emitUserRules(plan.userRules, value, scope),
    plan.isHole && `${scope.slot.status} = ${MISTYPED};`,
  );
}

/** What is inside a container is never bound once its checks have ended, so it counts as mistyped. */
function emitEnd(type: ValueType, value: string, { code, slot }: Scope, exit: string): string {
  const giveUp = `{ state.structuralFailures++; ${slot.status} = ${MISTYPED}; }`;
  const unbound = isCollection(type)
    ? `if (${code.ref(countOf)}(${value}) > 0) ${giveUp} else ${value} = ${containerOf(type) === 'list' ? '[]' : '{}'};`
    : giveUp;
  return `${isContainer(type) ? unbound : ''} break ${exit};`;
}

export function emitEndingRules(plan: RulesPlan, type: ValueType, value: string, scope: Scope, exit: string): string {
  const { code } = scope;
  return lines(
    ...plan.awaited.map(
      ({ name, presence }) => `if (!${code.ref(presence, name)}(${value})) state.structuralFailures++;`,
    ),
    ...plan.ending.map(({ rule, passes, isPresence }) => {
      const fail = isPresence
        ? `${emitFailure(scope, 'failStructurally', rule, value)} ${noteAbsence(scope)}`
        : emitFailure(scope, 'fail', rule, value);
      return `if (!${code.ref(passes, rule.name)}(${value})) { ${fail} ${emitEnd(type, value, scope, exit)} }`;
    }),
  );
}

/** `contents` binds and checks what is inside the value; the value's own rules follow, and the user's come last. */
export function emitChecks(plan: RulesPlan, value: string, scope: Scope, contents: string): string {
  const { code } = scope;
  const { tested, conditional, userRules } = plan;
  const [structuralFailures, failures] = [code.name('structuralFailures'), code.name('failures')];
  return lines(
    (userRules.length > 0 || tested.some(({ needsWholeContents }) => needsWholeContents)) &&
      `const ${structuralFailures} = state.structuralFailures, ${failures} = state.failures;`,
    contents,
    ...tested.map(({ rule, reader, needsWholeContents }) => {
      const failed = [
        reader && `!${code.ref(reader, rule.name)}.holds(${value})`,
        rule.test && `!${code.ref(rule.test, rule.name)}(${value}, state)`,
      ].filter(Boolean);
      const guard = needsWholeContents ? `state.structuralFailures === ${structuralFailures} && ` : '';
      return `if (${guard}(${failed.join(' || ')})) ${emitFailure(scope, 'fail', rule, value)}`;
    }),
    emitDeferred(conditional, value, scope),
    userRules.length > 0 &&
      `if (state.failures === ${failures} && state.structuralFailures === ${structuralFailures}) { ${emitUserRules(userRules, value, scope)} }`,
  );
}
