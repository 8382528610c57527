// A rule across fields, or a user's rule on the whole object. The function has `isSafeForUserCode` by then, unless `isEarly`.
import type { ObjectRule } from '../../../declaration/model/class-model.js';
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { lines } from '../../code/code.js';
import { tryAlternatives } from '../../deferred/alternatives.js';
import { applies } from '../../deferred/conditions.js';
import { queueUserRule } from '../../deferred/user-rule-task.js';
import { ABSENCE_REFUSED, MISTYPED, PASSED } from '../../mode/place.js';
import { objectFor, passesOnWhole, runsFor, valuesFor } from '../../partial/part-rules.js';
import { isEarly, type ObjectRulePlan, planObjectRule } from '../../plan/object-rule-plan.js';
import { readNested } from '../../runtime/nested-field.js';
import { UNAVAILABLE } from '../../runtime/unavailable.js';
import { type ClassScope, slotOf } from './class-scope.js';

function areTyped(scope: ClassScope, fields: readonly FieldModel[]): string {
  return fields.map((field) => `${slotOf(scope, field).status} !== ${MISTYPED}`).join(' && ') || 'true';
}

/** The statements that read a rule's fields, the conditions on which it then runs, and the expressions for its values. */
interface Operands {
  readonly reads: readonly string[];
  readonly conditions: readonly string[];
  readonly values: readonly string[];
}

function operandsFromPart({ code }: ClassScope, rule: ObjectRule): Operands {
  const values = code.name('values');
  const isSafe = isEarly(rule) ? 'false' : 'isSafeForUserCode';
  return {
    reads: [`const ${values} = ${code.ref(valuesFor)}(part, ${code.ref(rule, 'rule')}, ${isSafe});`],
    conditions: [`${values} !== undefined`],
    values: [`...${values}`],
  };
}

function operandsFromSlots(scope: ClassScope, rule: ObjectRule): Operands {
  const { code } = scope;
  const { fields = [] } = rule;
  const reads: string[] = [];
  const conditions: string[] = [];
  const values = fields.map(({ chain }) => {
    const head = slotOf(scope, chain[0] as FieldModel).value;
    if (chain.length === 1) return head;
    const nested = code.name('nested');
    reads.push(
      `const ${nested} = ${code.ref(readNested)}(state, ${head}, ${code.ref(chain)}, ${isEarly(rule) ? 'false' : 'isSafeForUserCode'});`,
    );
    conditions.push(`${nested} !== ${code.ref(UNAVAILABLE)}`);
    return nested;
  });
  if (rule.partial) conditions.push(`(${values.map((value) => `${value} !== undefined`).join(' || ')})`);
  return { reads, conditions, values };
}

function emitAcrossFields(
  scope: ClassScope,
  { rule, site, rankedPath, reports, needs, required }: ObjectRulePlan,
): string {
  const { code, mode } = scope;
  const { variant } = rule;
  const { reads, values, ...operands } = (mode.hasPart ? operandsFromPart : operandsFromSlots)(scope, rule);
  const status = required && slotOf(scope, required).status;
  const conditions = [...operands.conditions, ...(status ? [`${status} === ${PASSED}`] : [])];
  const addition =
    typeof variant === 'function' ? `{ variant: ${code.ref(variant)}([${values.join(', ')}]) }` : 'undefined';
  return lines(
    `if (${areTyped(scope, needs)}) {`,
    ...reads,
    `if (${[...conditions, `!${code.ref(rule.holds, rule.name)}(${values.join(', ')})`].join(' && ')}) {`,
    reports &&
      `state.fail(${code.ref(site, `siteOf${rule.name}`)}, out, ${code.ref(rankedPath, 'path')}, ${addition});`,
    status && `${status} = ${ABSENCE_REFUSED};`,
    status && !rule.applyIf && 'state.structuralFailures++;',
    '} }',
  );
}

function emitAlternatives(scope: ClassScope, { rule, needs, alternatives }: ObjectRulePlan): string {
  const { code, mode } = scope;
  const tryOn = (object: string): string =>
    `${code.ref(tryAlternatives)}(state, ${code.ref(alternatives, 'alternatives')}, ${object}, depth, isSafeForUserCode);`;
  if (mode.hasPart) {
    const merged = code.name('merged');
    const read = `${code.ref(objectFor)}(part, ${code.ref(rule, 'rule')}, ${code.ref(needs, 'fields')})`;
    return `const ${merged} = ${read}; if (${merged} !== undefined) ${tryOn(merged)}`;
  }
  const sent = needs.map((field) => `${slotOf(scope, field).value} !== undefined`).join(' || ');
  const guard = `${areTyped(scope, needs)}${rule.partial && sent ? ` && (${sent})` : ''}`;
  return `if (${guard}) ${tryOn('out')}`;
}

function emitBody(scope: ClassScope, plan: ObjectRulePlan): string {
  const { code } = scope;
  const { rule, site, rankedPath } = plan;
  if (rule.holds) return emitAcrossFields(scope, plan);
  if (rule.alternatives) return emitAlternatives(scope, plan);
  const passes = (): string =>
    scope.mode.hasPart
      ? `${code.ref(passesOnWhole)}(part, ${code.ref(rule, 'rule')}, state)`
      : `${code.ref(rule.test, rule.name)}(out, state)`;
  if (rule.test)
    return `if (isSafeForUserCode && !${passes()}) state.fail(${code.ref(site, `siteOf${rule.name}`)}, out, ${code.ref(rankedPath, 'path')});`;
  return `if (isSafeForUserCode) ${code.ref(queueUserRule)}(state, ${code.ref(site, `siteOf${rule.name}`)}, out, out, ${code.ref(rankedPath, 'path')});`;
}

export function emitObjectRule(scope: ClassScope, rule: ObjectRule): string {
  const { code, mode } = scope;
  const plan = planObjectRule(scope, rule);
  const body = emitBody(scope, plan);
  const conditional = rule.applyIf
    ? `if (isSafeForUserCode && ${code.ref(applies)}(${code.ref(plan.site, `siteOf${rule.name}`)}, out, state)) { ${body} }`
    : body;
  return mode.hasPart ? `if (${code.ref(runsFor)}(part, ${code.ref(rule, 'rule')})) { ${conditional} }` : conditional;
}
