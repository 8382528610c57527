// Rules with `applyIf`. They wait until their owner is whole, and then take the place that they would have had.
import { synchronous } from '../../declaration/eventually.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import type { Rule } from '../../declaration/model/value-model.js';
import { type Condition, failure, failuresIn, type Finding } from '../runtime/finding.js';
import { rankOf, type RankedPath } from '../runtime/ranked-path.js';
import type { RuleSite } from '../runtime/rule-site.js';
import { unlessUnavailable } from '../runtime/unavailable.js';
import type { ValidationState } from '../runtime/validation-state.js';
import { userRuleTask } from './user-rule-task.js';

export function applies(
  { rule, place }: Pick<RuleSite<Rule | ObjectRule>, 'rule' | 'place'>,
  owner: object,
  state: ValidationState,
): boolean {
  const request = state.request as ValidationRequest;
  const verdict = unlessUnavailable(() => rule.applyIf?.(state.viewOf(owner) as never, { request }), false);
  return Boolean(
    synchronous(verdict, `${place}: the applyIf of @${rule.name} returned a promise. Make it synchronous.`),
  );
}

function hasBuiltInPart({ presence, limit, reader, test }: Rule): boolean {
  return Boolean(presence ?? limit ?? reader ?? test);
}

function endsChecks({ presence, limit }: Rule, value: unknown): boolean {
  return (
    value === null || value === undefined || presence?.(value as never) === false || limit?.(value as never) === false
  );
}

/** A key for each value on the way, from the outermost to the path's own. */
function keysAlong(rankedPath: RankedPath): string[] {
  let key = '';
  return rankedPath.map((step) => (key += `/${rankOf(step)}`));
}

function keyOf(rankedPath: RankedPath): string {
  return keysAlong(rankedPath).at(-1) ?? '';
}

/** Decides the conditions among the findings from `mark` on, which all belong to `owner`. */
export function settleConditions(
  state: ValidationState,
  mark: number,
  owner: object,
  isSafeForUserCode: boolean,
): void {
  if (state.size === mark) return;
  const verdicts = new Map<RuleSite, boolean>();
  /** The values whose checks a condition ended, each with its one failure. */
  const ended = new Map<string, Finding>();
  /** The values that a user's rule may not see: a built-in rule failed on them, or could not be decided. */
  const unfit = new Set<string>();
  const markUnfit = (rankedPath: RankedPath): void => keysAlong(rankedPath).forEach((key) => unfit.add(key));

  const decide = ({ site: given, value, rankedPath }: Condition): Finding[] => {
    const site = given as RuleSite<Rule>;
    const { rule } = site;
    if (!isSafeForUserCode || state.full) {
      if (hasBuiltInPart(rule)) markUnfit(rankedPath);
      return [];
    }
    if (!verdicts.has(site)) verdicts.set(site, applies(site, owner, state));
    if (!verdicts.get(site)) return [];
    if (rule.asksAboutNull && (value === null || value === undefined))
      return [userRuleTask(site, value, owner, rankedPath)];
    const ends = endsChecks(rule, value);
    if (!ends && rule.reader?.holds(value) !== false && rule.test?.(value as never, state) !== false) {
      return rule.ask ? [userRuleTask(site, value, owner, rankedPath)] : [];
    }
    state.count();
    const failed = failure(site, value, rankedPath);
    if (ends && !ended.has(keyOf(rankedPath))) ended.set(keyOf(rankedPath), failed);
    return [failed];
  };

  const findings = state.take(mark).flatMap((finding) => (finding.kind === 'condition' ? decide(finding) : finding));
  for (const { rankedPath } of failuresIn(findings)) markUnfit(rankedPath);
  for (const finding of findings) {
    const isCutOff =
      ended.size > 0 && keysAlong(finding.rankedPath).some((key) => (ended.get(key) ?? finding) !== finding);
    if (isCutOff) state.failures -= failuresIn([finding]).length;
    else if (finding.kind === 'failure') state.add(finding);
    else if (finding.kind !== 'user rule' || unfit.size === 0 || !unfit.has(keyOf(finding.rankedPath)))
      state.queue(finding);
  }
}

export function deferCondition(
  state: ValidationState,
  site: RuleSite<Rule>,
  value: unknown,
  rankedPath: RankedPath,
): void {
  state.add({ kind: 'condition', site, value, rankedPath });
}
