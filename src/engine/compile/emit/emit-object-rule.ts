// A rule across fields, or a user's rule on the whole object. The function has `isSound` by then, unless `isEarly`.
import type { ObjectRule } from '../../../declaration/model/class-model.js';
import type { FieldModel, FieldPath } from '../../../declaration/model/value-model.js';
import { pathThrough } from '../../../declaration/read/field-path.js';
import { rulesWithin } from '../../../declaration/read/read-value.js';
import { tryAlternatives } from '../../deferred/alternatives.js';
import { applies } from '../../deferred/conditions.js';
import { ask } from '../../deferred/user-rule-task.js';
import { readNested, UNAVAILABLE } from '../../runtime/nested-field.js';
import type { Trail } from '../../runtime/ranked-path.js';
import { type Redirect, Site } from '../../runtime/rule-site.js';
import { type ClassScope, slotOf } from '../class-scope.js';
import { lines } from '../code.js';
import { GroupState } from '../group-state.js';
import { ABSENCE_REFUSED, FINE, MISTYPED, redirectTo } from '../scope.js';

interface Placed {
  readonly rule: ObjectRule;
  readonly site: Site<ObjectRule>;
  readonly trail: Trail;
}

/** A presence rule that needs no user code is decided before any such code may run. */
export function isEarly({ isPresence, applyIf, fields = [] }: ObjectRule): boolean {
  return (
    Boolean(isPresence) && !applyIf && fields.every(({ chain }) => chain.every(({ access }) => access === 'field'))
  );
}

function redirectWithValue(path: FieldPath): Redirect {
  const step = (value: unknown, { key, access }: FieldModel): unknown =>
    access === 'field' ? (value as Record<string, unknown> | null | undefined)?.[key] : undefined;
  return { ...redirectTo(path), read: (owner) => path.chain.reduce(step, owner) };
}

function place(scope: ClassScope, rule: ObjectRule): Placed {
  const { model } = scope;
  const { decorated, reportOn = [] } = rule;
  const own = decorated ? [pathThrough([decorated])] : [];
  const redirects = (reportOn.length > 0 ? reportOn : own).map(redirectWithValue);
  // After the fields and the unknown keys.
  const rank = decorated ? slotOf(scope, decorated).step.rank : model.fields.length + 1 + model.rules.indexOf(rule);
  const site = new Site(
    rule,
    decorated?.place ?? model.name,
    redirects[0]?.label ?? model.name,
    rule.position,
    1,
    redirects,
  );
  return { rule, site, trail: [{ rank }] };
}

function areTyped(scope: ClassScope, fields: readonly FieldModel[]): string {
  return [...new Set(fields)].map((field) => `${slotOf(scope, field).state} !== ${MISTYPED}`).join(' && ') || 'true';
}

function emitAcrossFields(scope: ClassScope, { rule, site, trail }: Placed): string {
  const { code, mode } = scope;
  const { fields = [], decorated, variant } = rule;
  const heads = fields.map(({ chain }) => chain[0] as FieldModel);
  const reads: string[] = [];
  const conditions: string[] = [];
  const values = fields.map(({ chain }) => {
    const head = slotOf(scope, chain[0] as FieldModel).value;
    if (chain.length === 1) return head;
    const nested = code.name('nested');
    reads.push(
      `const ${nested} = ${code.ref(readNested)}(run, ${head}, ${code.ref(chain)}, ${isEarly(rule) ? 'false' : 'isSound'});`,
    );
    conditions.push(`${nested} !== ${code.ref(UNAVAILABLE)}`);
    return nested;
  });
  if (rule.partial) conditions.push(`(${values.map((value) => `${value} !== undefined`).join(' || ')})`);
  const state = rule.isPresence && decorated ? slotOf(scope, decorated).state : undefined;
  if (state) conditions.push(`${state} === ${FINE}`);
  const addition =
    typeof variant === 'function' ? `{ variant: ${code.ref(variant)}([${values.join(', ')}]) }` : 'undefined';
  return lines(
    `if (${areTyped(scope, heads)}) {`,
    ...reads,
    `if (${[...conditions, `!${code.ref(rule.holds)}(${values.join(', ')})`].join(' && ')}) {`,
    mode.groups.runs(rule) && `run.fail(${code.ref(site)}, out, ${code.ref(trail)}, ${addition});`,
    state && `${state} = ${ABSENCE_REFUSED};`,
    state && !rule.applyIf && 'run.faults++;',
    '} }',
  );
}

function emitAlternatives(scope: ClassScope, { rule, site, trail }: Placed): string {
  const { code, linker, mode, model } = scope;
  const states = (rule.alternatives ?? []).map((group) => GroupState.alternative(group));
  const links = states.map((groups) =>
    linker.link(model.target, { ...mode, source: 'instance', groups, isStage: true }),
  );
  const isTried = (each: { groups: ObjectRule['groups'] }): boolean => states.some((state) => state.runs(each));
  const named = [
    ...model.fields.filter((field) => rulesWithin(field).some(isTried)),
    ...model.rules.filter(isTried).flatMap(({ fields = [] }) => fields.map(({ chain }) => chain[0] as FieldModel)),
  ].filter(({ access }) => access === 'field');
  const sent = named.map((field) => `${slotOf(scope, field).value} !== undefined`).join(' || ');
  const guard = `${areTyped(scope, named)}${rule.partial && sent ? ` && (${sent})` : ''}`;
  return `if (${guard}) ${code.ref(tryAlternatives)}(run, ${code.ref({ site, trail, links })}, out, depth, isSound);`;
}

function emitBody(scope: ClassScope, placed: Placed): string {
  const { code } = scope;
  const { rule, site, trail } = placed;
  if (rule.holds) return emitAcrossFields(scope, placed);
  if (rule.alternatives) return emitAlternatives(scope, placed);
  if (rule.test)
    return `if (isSound && !${code.ref(rule.test)}(out, run)) run.fail(${code.ref(site)}, out, ${code.ref(trail)});`;
  return `if (isSound) ${code.ref(ask)}(run, ${code.ref(site)}, out, out, ${code.ref(trail)});`;
}

export function emitObjectRule(scope: ClassScope, rule: ObjectRule): string {
  const placed = place(scope, rule);
  const body = emitBody(scope, placed);
  return rule.applyIf
    ? `if (isSound && ${scope.code.ref(applies)}(${scope.code.ref(placed.site)}, out)) { ${body} }`
    : body;
}
