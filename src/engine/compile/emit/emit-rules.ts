// The rules of one value, phase by phase.
import { countOf } from '../../../binding/shapes.js';
import { containerOf, isCollection, isContainer } from '../../../declaration/model/kinds.js';
import type { Reportable, Rule, ValueModel } from '../../../declaration/model/value-model.js';
import { strictReader } from '../../../declaration/model/walk.js';
import { lines } from '../../code/code.js';
import { ABSENCE_REFUSED, emitFailure, MISTYPED, pathCode, type Scope, siteOf } from '../../code/scope.js';
import { deferCondition } from '../../deferred/conditions.js';
import { queueUserRule } from '../../deferred/user-rule-task.js';
import type { Refusals } from './emit-type.js';

function plainRules({ rules }: ValueModel, { mode }: Scope): Rule[] {
  return rules.filter((rule) => !rule.applyIf && mode.groups.runs(rule));
}

function emitDeferred(rules: readonly Rule[], value: string, scope: Scope): string {
  const conditional = rules.filter((rule) => rule.applyIf && scope.mode.groups.runs(rule));
  return lines(
    ...conditional.map(
      (rule) =>
        `${scope.code.ref(deferCondition)}(state, ${scope.code.ref(siteOf(scope, rule), `siteOf${rule.name}`)}, ${value}, ${pathCode(scope)});`,
    ),
  );
}

/** Presence rules whose stage is still to come. They report nothing yet, but keep user code from a half-filled object. */
function awaitedRules({ rules }: ValueModel, { mode }: Scope): Rule[] {
  return rules.filter((rule) => !rule.applyIf && mode.groups.awaits(rule));
}

function noteAbsence({ slot, nesting }: Scope): string {
  return nesting === 0 ? `${slot.status} = ${ABSENCE_REFUSED};` : '';
}

function emitUserRules(rules: readonly Rule[], value: string, scope: Scope): string {
  const { code, siblings } = scope;
  const queue = (rule: Rule): string =>
    `${code.ref(queueUserRule)}(state, ${code.ref(siteOf(scope, rule), `siteOf${rule.name}`)}, ${value}, ${siblings ? 'out' : 'undefined'}, ${pathCode(scope)});`;
  return rules.map(queue).join(' ');
}

/** For a value that is null or absent. */
export function emitMissing(model: ValueModel, value: string, scope: Scope, refusals: Refusals): string {
  const emitFor = (missing: 'Null' | 'Absent', fallback: Reportable | undefined): string => {
    const refuses = (rule: Rule): boolean => Boolean(rule[`refuses${missing}`]);
    const asks = (rule: Rule): boolean => Boolean(rule[`asksAbout${missing}`]);
    const rule = plainRules(model, scope).find(refuses) ?? fallback;
    if (rule) return `${emitFailure(scope, 'failStructurally', rule, value)} ${noteAbsence(scope)}`;
    const isAwaited = awaitedRules(model, scope).some(refuses);
    return lines(
      isAwaited && 'state.structuralFailures++;',
      emitDeferred(
        model.rules.filter((each) => refuses(each) || asks(each)),
        value,
        scope,
      ),
      emitUserRules(plainRules(model, scope).filter(asks), value, scope),
    );
  };
  const ifNull = emitFor('Null', refusals.null);
  const treatsAlike = (rule: Rule): boolean =>
    !rule.refusesAbsent === !rule.refusesNull && !rule.asksAboutAbsent === !rule.asksAboutNull;
  return refusals.absent === refusals.null && model.rules.every(treatsAlike)
    ? ifNull
    : `if (${value} === null) { ${ifNull} } else { ${emitFor('Absent', refusals.absent)} }`;
}

/** The rules that end a value's checks. What is inside a container is then never bound, so it counts as mistyped. */
export function emitEndingRules(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const { code, slot } = scope;
  const { type } = model;
  const giveUp = `{ state.structuralFailures++; ${slot.status} = ${MISTYPED}; }`;
  const unbound = isCollection(type)
    ? `if (${code.ref(countOf)}(${value}) > 0) ${giveUp} else ${value} = ${containerOf(type) === 'list' ? '[]' : '{}'};`
    : giveUp;
  const leave = `${isContainer(type) ? unbound : ''} break ${exit};`;
  const rules = plainRules(model, scope);
  return lines(
    ...awaitedRules(model, scope).map(
      ({ name, presence }) => presence && `if (!${code.ref(presence, name)}(${value})) state.structuralFailures++;`,
    ),
    ...rules.map(
      (rule) =>
        rule.presence &&
        `if (!${code.ref(rule.presence, rule.name)}(${value})) { ${emitFailure(scope, 'failStructurally', rule, value)} ${noteAbsence(scope)} ${leave} }`,
    ),
    ...rules.map(
      (rule) =>
        rule.limit &&
        `if (!${code.ref(rule.limit, rule.name)}(${value})) { ${emitFailure(scope, 'fail', rule, value)} ${leave} }`,
    ),
  );
}

/** `contents` binds and checks what is inside the value; the value's own rules follow, and the user's come last. */
export function emitChecks(model: ValueModel, value: string, scope: Scope, contents: string): string {
  const { code } = scope;
  const rules = plainRules(model, scope);
  const strict = strictReader(model, scope.mode.groups);
  const userRules = rules.filter((rule) => rule.ask);
  const [structuralFailures, failures] = [code.name('structuralFailures'), code.name('failures')];
  const needsWholeContents = (rule: Rule): boolean => contents !== '' && Boolean(rule.test) && !rule.shallow;

  const tests = rules.map((rule) => {
    const failed = [
      rule.reader && rule !== strict && `!${code.ref(rule.reader, rule.name)}.holds(${value})`,
      rule.test && `!${code.ref(rule.test, rule.name)}(${value}, state)`,
    ].filter(Boolean);
    if (failed.length === 0) return undefined;
    const guard = needsWholeContents(rule) ? `state.structuralFailures === ${structuralFailures} && ` : '';
    return `if (${guard}(${failed.join(' || ')})) ${emitFailure(scope, 'fail', rule, value)}`;
  });
  return lines(
    (userRules.length > 0 || rules.some(needsWholeContents)) &&
      `const ${structuralFailures} = state.structuralFailures, ${failures} = state.failures;`,
    contents,
    ...tests,
    emitDeferred(model.rules, value, scope),
    userRules.length > 0 &&
      `if (state.failures === ${failures} && state.structuralFailures === ${structuralFailures}) { ${emitUserRules(userRules, value, scope)} }`,
  );
}
