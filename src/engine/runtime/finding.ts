// What the generated code leaves behind: failures, and work for plain code. Trails grow as the calls return.
import type { Params } from '../../declaration/model/rule-body.js';
import { rankOf, type Trail } from './ranked-path.js';
import { type Redirect, Site } from './rule-site.js';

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
  readonly site: Site;
  readonly value: unknown;
  trail: Trail;
  readonly addition: Addition | undefined;
}

/** A rule with `applyIf`, which waits until its owner is whole. */
export interface Condition {
  readonly kind: 'condition';
  readonly site: Site;
  readonly value: unknown;
  trail: Trail;
}

/** A task as the generated code sees it: a place among the findings, which its failures will take. */
export interface Pending {
  /** An `ask` is a user's rule on the value at its trail. */
  readonly kind: 'ask' | 'task';
  trail: Trail;
  /** The findings that it holds back, with trails that start where its own ends. */
  readonly held: readonly Finding[];
}

export type Finding = Failure | Condition | Pending;

export function failure(site: Site, value: unknown, trail: Trail, addition?: Addition): Failure {
  return { kind: 'failure', site, value, trail, addition };
}

export function placeUnder<Found extends Finding>(trail: Trail, findings: readonly Found[]): readonly Found[] {
  for (const finding of findings) finding.trail = [...trail, ...finding.trail];
  return findings;
}

/** The failures among these and among those that tasks hold back, with whole trails. No task is performed. */
export function failuresIn(findings: readonly Finding[]): Failure[] {
  return findings.flatMap((finding) => {
    if (finding.kind === 'failure') return finding;
    if (finding.kind === 'condition') return [];
    return failuresIn(finding.held).map((held) => ({ ...held, trail: [...finding.trail, ...held.trail] }));
  });
}

function rankAt({ trail, site }: Failure, level: number): number {
  return level < trail.length ? rankOf(trail[level] as Trail[number]) : site.position;
}

function compare(first: Failure, second: Failure): number {
  const levels = Math.min(first.trail.length, second.trail.length);
  for (let level = 0; level <= levels; level++) {
    const difference = rankAt(first, level) - rankAt(second, level);
    if (difference !== 0) return difference;
  }
  return first.trail.length - second.trail.length;
}

/** Puts failures in the order of the source, whatever the order in which their rules ran. */
export function inSourceOrder(failures: Failure[]): Failure[] {
  for (let index = 1; index < failures.length; index++) {
    if (compare(failures[index - 1] as Failure, failures[index] as Failure) > 0) return failures.sort(compare);
  }
  return failures;
}
