// A rule across fields, or a user's rule on the whole object. The function has `isSafeForUserCode` by then, unless `isEarly`.
import { sentKey } from '../../../binding/sent-as.js';
import type { ObjectRule } from '../../../declaration/model/class-model.js';
import { hasOtherSpellings } from '../../../declaration/model/field-keys.js';
import type { FieldModel, FieldPath } from '../../../declaration/model/value-model.js';
import { rulesWithin } from '../../../declaration/model/walk.js';
import { pathThrough } from '../../../declaration/read/field-path.js';
import { lines } from '../../code/code.js';
import { GroupState } from '../../code/group-state.js';
import { ABSENCE_REFUSED, MISTYPED, PASSED, redirectTo } from '../../code/scope.js';
import { tryAlternatives } from '../../deferred/alternatives.js';
import { applies } from '../../deferred/conditions.js';
import { queueUserRule } from '../../deferred/user-rule-task.js';
import { objectFor, passesOnWhole, runsFor, valuesFor } from '../../partial/part-rules.js';
import { readNested } from '../../runtime/nested-field.js';
import type { RankedPath } from '../../runtime/ranked-path.js';
import { type Redirect, RuleSite } from '../../runtime/rule-site.js';
import { UNAVAILABLE } from '../../runtime/unavailable.js';
import { type ClassScope, slotOf } from './class-scope.js';

interface Placed {
  readonly rule: ObjectRule;
  readonly site: RuleSite<ObjectRule>;
  readonly rankedPath: RankedPath;
}

/** A presence rule that needs no user code is decided before any such code may run. */
export function isEarly({ isPresence, applyIf, fields = [] }: ObjectRule): boolean {
  return (
    Boolean(isPresence) && !applyIf && fields.every(({ chain }) => chain.every(({ access }) => access === 'field'))
  );
}

/** Only a built-in rule on the object's own members, with no condition, never leads to the user's code. */
export function mayRunUserCode({ applyIf, holds, fields = [] }: ObjectRule): boolean {
  return Boolean(applyIf) || !holds || fields.some(({ chain }) => chain.length > 1);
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

function place(scope: ClassScope, rule: ObjectRule): Placed {
  const { model } = scope;
  const { decorated, reportOn = [] } = rule;
  const own = decorated ? [pathThrough([decorated])] : [];
  const redirects = (reportOn.length > 0 ? reportOn : own).map(redirectWithValue);
  // After the fields and the unknown keys.
  const rank = decorated ? slotOf(scope, decorated).step.rank : model.fields.length + 1 + model.rules.indexOf(rule);
  const site = new RuleSite(
    rule,
    decorated?.place ?? model.name,
    redirects[0]?.label ?? model.name,
    rule.position,
    1,
    redirects,
  );
  return { rule, site, rankedPath: [{ rank }] };
}

function areTyped(scope: ClassScope, fields: readonly FieldModel[]): string {
  return [...new Set(fields)].map((field) => `${slotOf(scope, field).status} !== ${MISTYPED}`).join(' && ') || 'true';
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

function emitAcrossFields(scope: ClassScope, { rule, site, rankedPath }: Placed): string {
  const { code, mode } = scope;
  const { fields = [], decorated, variant } = rule;
  const heads = fields.map(({ chain }) => chain[0] as FieldModel);
  const { reads, values, ...operands } = (mode.hasPart ? operandsFromPart : operandsFromSlots)(scope, rule);
  const status = rule.isPresence && decorated ? slotOf(scope, decorated).status : undefined;
  const conditions = [...operands.conditions, ...(status ? [`${status} === ${PASSED}`] : [])];
  const addition =
    typeof variant === 'function' ? `{ variant: ${code.ref(variant)}([${values.join(', ')}]) }` : 'undefined';
  return lines(
    `if (${areTyped(scope, heads)}) {`,
    ...reads,
    `if (${[...conditions, `!${code.ref(rule.holds, rule.name)}(${values.join(', ')})`].join(' && ')}) {`,
    mode.groups.runs(rule) &&
      `state.fail(${code.ref(site, `siteOf${rule.name}`)}, out, ${code.ref(rankedPath, 'path')}, ${addition});`,
    status && `${status} = ${ABSENCE_REFUSED};`,
    status && !rule.applyIf && 'state.structuralFailures++;',
    '} }',
  );
}

function emitAlternatives(scope: ClassScope, { rule, site, rankedPath }: Placed): string {
  const { code, linker, mode, model } = scope;
  const states = (rule.alternatives ?? []).map((group) => GroupState.alternative(group));
  const refs = states.map((groups) =>
    linker.link(model.target, { ...mode, source: 'instance', groups, isStage: true, hasPart: false }),
  );
  const isTried = (each: { groups: ObjectRule['groups'] }): boolean => states.some((state) => state.runs(each));
  const named = [
    ...model.fields.filter((field) => rulesWithin(field).some(isTried)),
    ...model.rules.filter(isTried).flatMap(({ fields = [] }) => fields.map(({ chain }) => chain[0] as FieldModel)),
  ].filter(({ access }) => access === 'field');
  const tryOn = (object: string): string =>
    `${code.ref(tryAlternatives)}(state, ${code.ref({ site, rankedPath, refs })}, ${object}, depth, isSafeForUserCode);`;
  if (mode.hasPart) {
    const merged = code.name('merged');
    const read = `${code.ref(objectFor)}(part, ${code.ref(rule, 'rule')}, ${code.ref(named, 'fields')})`;
    return `const ${merged} = ${read}; if (${merged} !== undefined) ${tryOn(merged)}`;
  }
  const sent = named.map((field) => `${slotOf(scope, field).value} !== undefined`).join(' || ');
  const guard = `${areTyped(scope, named)}${rule.partial && sent ? ` && (${sent})` : ''}`;
  return `if (${guard}) ${tryOn('out')}`;
}

function emitBody(scope: ClassScope, placed: Placed): string {
  const { code } = scope;
  const { rule, site, rankedPath } = placed;
  if (rule.holds) return emitAcrossFields(scope, placed);
  if (rule.alternatives) return emitAlternatives(scope, placed);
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
  const placed = place(scope, rule);
  const body = emitBody(scope, placed);
  const conditional = rule.applyIf
    ? `if (isSafeForUserCode && ${code.ref(applies)}(${code.ref(placed.site, `siteOf${rule.name}`)}, out, state)) { ${body} }`
    : body;
  return mode.hasPart ? `if (${code.ref(runsFor)}(part, ${code.ref(rule, 'rule')})) { ${conditional} }` : conditional;
}
