// What a class's function leaves behind: failures, and work for plain code. Paths grow as the calls return.
import { sentAs } from '../../binding/sent-as.js';
import type { Params } from '../../declaration/model/rule-body.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import { rankOf, type RankedPath, ROOT_PATH } from './ranked-path.js';
import { type Redirect, RuleSite } from './rule-site.js';

/** What is known only once a rule has failed: what it said in `addViolation`, or which of its messages fits. */
export interface Addition {
  readonly variant?: string;
  readonly redirect?: Redirect | undefined;
  /** A bundle key or plain text. */
  readonly message?: string | undefined;
  /** Plain text and nothing else. */
  readonly text?: string;
  readonly params?: Params | undefined;
}

export interface Failure {
  readonly kind: 'failure';
  readonly site: RuleSite;
  readonly value: unknown;
  rankedPath: RankedPath;
  readonly addition: Addition | undefined;
}

/** A rule with `applyIf`, which waits until its owner is whole. */
export interface Condition {
  readonly kind: 'condition';
  readonly site: RuleSite;
  readonly value: unknown;
  rankedPath: RankedPath;
}

/** A task as a class's function sees it: a place among the findings, which its failures will take. */
export interface PendingTask {
  /** A `user rule` judges the value at its path. Any other task may report anywhere below that. */
  readonly kind: 'user rule' | 'task';
  rankedPath: RankedPath;
  /** The findings that it holds back, with paths that start where its own ends. */
  readonly held: readonly Finding[];
}

export type Finding = Failure | Condition | PendingTask;

export function failure(site: RuleSite, value: unknown, rankedPath: RankedPath, addition?: Addition): Failure {
  return { kind: 'failure', site, value, rankedPath, addition };
}

/** A failure of a whole value, which no class's function found. */
export function wholeFailure(rule: Reportable): Failure {
  return failure(new RuleSite(rule, '', '', 0, 0), undefined, ROOT_PATH);
}

/** Puts the findings from the index `start` on under the path that led to them. */
export function placeUnder(rankedPath: RankedPath, findings: readonly Finding[], start = 0): readonly Finding[] {
  for (let index = start; index < findings.length; index++) {
    const finding = findings[index] as Finding;
    finding.rankedPath = [...rankedPath, ...finding.rankedPath];
  }
  return findings;
}

/** Makes the findings of this object, from the index `start` on, name the keys that were sent for it. */
export function nameSentKeys(owner: object, findings: readonly Finding[], start: number): void {
  const sentKeys = sentAs(owner)?.keys;
  if (sentKeys) placeUnder([{ rank: 0, sentKeys }], findings, start);
}

/** The failures among these and among those that tasks hold back, with whole paths. No task is performed. */
export function failuresIn(findings: readonly Finding[]): Failure[] {
  return findings.flatMap((finding) => {
    if (finding.kind === 'failure') return finding;
    if (finding.kind === 'condition') return [];
    return failuresIn(finding.held).map((held) => ({
      ...held,
      rankedPath: [...finding.rankedPath, ...held.rankedPath],
    }));
  });
}

function rankAt({ rankedPath, site }: Failure, level: number): number {
  return level < rankedPath.length ? rankOf(rankedPath[level] as RankedPath[number]) : site.position;
}

function compare(first: Failure, second: Failure): number {
  const levels = Math.min(first.rankedPath.length, second.rankedPath.length);
  for (let level = 0; level <= levels; level++) {
    const difference = rankAt(first, level) - rankAt(second, level);
    if (difference !== 0) return difference;
  }
  return first.rankedPath.length - second.rankedPath.length;
}

/** Puts failures in the order of the source, whatever the order in which their rules ran. */
export function inSourceOrder(failures: Failure[]): Failure[] {
  for (let index = 1; index < failures.length; index++) {
    if (compare(failures[index - 1] as Failure, failures[index] as Failure) > 0) return failures.sort(compare);
  }
  return failures;
}
