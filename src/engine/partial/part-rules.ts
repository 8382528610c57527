// Which rules on a whole object run when only a part of it is judged, and on which values.
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { FieldModel, FieldPath, Rule } from '../../declaration/model/value-model.js';
import { rulesWithin } from '../../declaration/model/walk.js';
import { applies, settleConditions } from '../deferred/conditions.js';
import { type ClassInMode, isReadFromInput } from '../mode/mode.js';
import type { Finding } from '../runtime/finding.js';
import { UNAVAILABLE, unlessUnavailable } from '../runtime/unavailable.js';
import type { ValidationState } from '../runtime/validation-state.js';
import type { Layer } from './object-views.js';
import type { Part } from './part.js';
import { tagFieldsOf, touches } from './selection.js';

/** Whether code that sees the whole object can run: the row is loaded, if there is one to load. */
export function hasWhole(part: Part): boolean {
  return unlessUnavailable(() => part.base, UNAVAILABLE) !== UNAVAILABLE;
}

function layerFor({ readBase }: Part, rule?: ObjectRule): Layer {
  return readBase && !rule?.ignoresBase ? 'merged' : 'sent';
}

/** With `only`, a rule on the object runs if it reports on a selected field. */
export function runsFor({ selection, isSilent }: Part, { reportOn = [], decorated }: ObjectRule): boolean {
  const places = reportOn.length > 0 ? reportOn.map(({ chain }) => chain) : decorated ? [[decorated]] : [];
  return !isSilent && (!selection || places.some((chain) => touches(selection, chain)));
}

/** Whether the rule's `applyIf` is false for the stored row, so that only the patch can have made it true. */
function wasOff(part: Part, rule: Rule | ObjectRule, place: string): boolean {
  if (!rule.applyIf || !part.readBase) return false;
  return part.base === undefined || !applies({ rule, place }, part.view('stored', true), part.state);
}

/** A rule that came through `PartialType` runs if it names a field that was sent, or if the patch switches it on. */
function isConcerned(part: Part, rule: ObjectRule, chains: FieldPath['chain'][], isSafe: boolean): boolean {
  const isSent = (chain: FieldPath['chain']): boolean =>
    (part.readBase && chain.some(({ access }) => access !== 'field')) ||
    part.valueAt(chain, 'sent', isSafe) !== undefined;
  return !rule.partial || chains.length === 0 || chains.some(isSent) || wasOff(part, rule, rule.name);
}

/** The values for a built-in rule across fields, or `undefined` if it does not run. */
export function valuesFor(part: Part, rule: ObjectRule, isSafeForUserCode: boolean): unknown[] | undefined {
  const chains = (rule.fields ?? []).map(({ chain }) => chain);
  const layer = layerFor(part, rule);
  const valueAt = (chain: FieldPath['chain']): unknown => {
    const value = part.valueAt(chain, layer, isSafeForUserCode);
    // To a rule of a partial class, absent means not known.
    return layer === 'merged' ? (value ?? null) : value;
  };
  const read = (): unknown[] | undefined =>
    isConcerned(part, rule, chains, isSafeForUserCode) ? chains.map(valueAt) : undefined;
  return unlessUnavailable(read, undefined);
}

/** The object on which `AtLeastOneGroupValidated` tries its groups, whose rules are on these fields, if it runs. */
export function objectFor(part: Part, rule: ObjectRule, fields: readonly FieldModel[]): object | undefined {
  const chains = fields.map((field) => [field]);
  const read = (): object | undefined => {
    for (const chain of chains) part.valueAt(chain, layerFor(part), false);
    return isConcerned(part, rule, chains, false) ? part.view('filled', false) : undefined;
  };
  return unlessUnavailable(read, undefined);
}

/** The verdict of a class's synchronous rule of the user's. */
export function passesOnWhole(part: Part, { test }: ObjectRule, state: ValidationState): boolean {
  return unlessUnavailable(() => test?.(part.whole as never, state) !== false, true);
}

/** The result of a getter, or `UNAVAILABLE` if it cannot run or nothing that is judged needs it. */
export function getterFor(
  part: Part,
  { model }: ClassInMode,
  field: FieldModel,
  rules: readonly ObjectRule[],
): unknown {
  const redirects = rulesWithin(field).flatMap((rule) => model.redirects.get(rule) ?? []);
  const isNeeded =
    part.selects(field.key) ||
    redirects.some(({ chain }) => touches(part.selection, chain)) ||
    rules.some((rule) => runsFor(part, rule) && rule.fields?.some(({ chain }) => chain[0] === field));
  return isNeeded ? unlessUnavailable(() => part.valueAt([field], layerFor(part), true), UNAVAILABLE) : UNAVAILABLE;
}

/** The stored tag for a union whose own tag was not sent, or `UNAVAILABLE`. */
export function tagFor(part: Part, tag: FieldModel): unknown {
  return part.readBase && unlessUnavailable(() => part.checkedStored(tag), UNAVAILABLE);
}

/**
 * For each field that was not sent, puts its stored value before the rules with `applyIf` that the patch switches on,
 * and before those that would refuse it as absent. The findings from `mark` on are those of this object.
 */
function addStoredConditions(part: Part, { model, mode }: ClassInMode, state: ValidationState, mark: number): void {
  if (!part.readBase) return;
  for (const field of model.fields) {
    const conditional = rulesWithin(field).filter((rule) => rule.applyIf && !rule.judgesKey && mode.groups.runs(rule));
    if (conditional.length === 0 || !isReadFromInput(field, mode) || !part.selects(field.key)) continue;
    if (part.valueAt([field], 'sent', false) !== undefined) continue;
    const { place, key } = field;
    const rules = conditional.filter(
      (rule) =>
        applies({ rule, place }, part.whole, state) &&
        (rule.refusesAbsent || rule.asksAboutAbsent || wasOff(part, rule, place)),
    );
    if (rules.length === 0) continue;
    const isOfRules = (finding: Finding): boolean =>
      finding.kind === 'condition' && rules.includes(finding.site.rule as Rule);
    const tags = tagFieldsOf(model, field).map((tag) => [tag.key, Reflect.get(part.owner, tag.key)] as const);
    const holder = { ...Object.fromEntries(tags), [key]: part.checkedStored(field) ?? null };
    const found = part.checkAside(field, holder, { ...mode, source: 'instance' }).state.take(0);
    const kept = state.take(mark).filter((finding) => !isOfRules(finding));
    for (const finding of [...kept, ...found.filter(isOfRules)]) state.add(finding);
  }
}

/** `settleConditions`, for an object of which only a part is judged. */
export function settlePartConditions(
  part: Part,
  owner: ClassInMode,
  state: ValidationState,
  mark: number,
  out: object,
  isSafeForUserCode: boolean,
): void {
  if (isSafeForUserCode) addStoredConditions(part, owner, state, mark);
  if (!part.isSilent) settleConditions(state, mark, out, isSafeForUserCode);
}
