// Rules with `applyIf`. They wait until their owner is whole, and then take the place that they would have had.
import { synchronous } from '../../declaration/eventually.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { Rule } from '../../declaration/model/value-model.js';
import { type Condition, failure, failuresIn, type Finding } from '../runtime/finding.js';
import { rankOf, type Trail } from '../runtime/ranked-path.js';
import type { Site } from '../runtime/rule-site.js';
import type { Run } from '../runtime/validation-state.js';
import { Ask } from './user-rule-task.js';

export function applies({ rule, place }: Site<Rule | ObjectRule>, owner: object): boolean {
  const verdict = rule.applyIf?.(owner as never);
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

/** A key for each value on the way, the trail's own last. */
function keysAlong(trail: Trail): string[] {
  let key = '';
  return trail.map((step) => (key += `/${rankOf(step)}`));
}

function keyOf(trail: Trail): string {
  return keysAlong(trail).at(-1) ?? '';
}

/** Decides the conditions among the findings from `mark` on, which all belong to `owner`. */
export function settleConditions(run: Run, mark: number, owner: object, isSound: boolean): void {
  if (run.size === mark) return;
  const verdicts = new Map<Site, boolean>();
  /** The values whose checks a condition ended, each with its one failure. */
  const ended = new Map<string, Finding>();
  /** The values that a user's rule may not see: a built-in rule failed on them, or could not be decided. */
  const unfit = new Set<string>();
  const markUnfit = (trail: Trail): void => keysAlong(trail).forEach((key) => unfit.add(key));

  const decide = ({ site: given, value, trail }: Condition): Finding[] => {
    const site = given as Site<Rule>;
    const { rule } = site;
    if (!isSound || run.full) {
      if (hasBuiltInPart(rule)) markUnfit(trail);
      return [];
    }
    if (!verdicts.has(site)) verdicts.set(site, applies(site, owner));
    if (!verdicts.get(site)) return [];
    const ends = endsChecks(rule, value);
    if (!ends && rule.reader?.holds(value) !== false && rule.test?.(value as never, run) !== false) {
      return rule.ask ? [new Ask(site, value, owner, trail)] : [];
    }
    run.count();
    const failed = failure(site, value, trail);
    if (ends && !ended.has(keyOf(trail))) ended.set(keyOf(trail), failed);
    return [failed];
  };

  const findings = run.take(mark).flatMap((finding) => (finding.kind === 'condition' ? decide(finding) : finding));
  for (const { trail } of failuresIn(findings)) markUnfit(trail);
  for (const finding of findings) {
    const isCutOff = ended.size > 0 && keysAlong(finding.trail).some((key) => (ended.get(key) ?? finding) !== finding);
    if (isCutOff) run.failures -= failuresIn([finding]).length;
    else if (finding.kind === 'failure') run.add(finding);
    else if (finding.kind !== 'ask' || unfit.size === 0 || !unfit.has(keyOf(finding.trail))) run.queue(finding);
  }
}

export function defer(run: Run, site: Site<Rule>, value: unknown, trail: Trail): void {
  run.add({ kind: 'condition', site, value, trail });
}
