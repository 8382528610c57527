import type { Moment } from '../../declaration/model/rule-body.js';
import { type Addition, failure, type Finding } from './finding.js';
import type { RankedPath } from './ranked-path.js';
import type { RuleSite } from './rule-site.js';

/** The settings that are read while a validation runs. */
export interface RuntimeSettings {
  readonly clock: () => Date;
  readonly timeZone: string;
  readonly maxDepth: number;
  readonly maxViolations: number;
}

/** A generated function for a class: it takes an object, and gives the instance. `depth` counts that object too. */
export type ClassFunction = (input: object, state: ValidationState, depth: number) => object;

/** The objects that lead to the one under check. It is a linked list, so that a task can keep it without a copy. */
export interface Ancestor {
  readonly object: object;
  readonly parent: Ancestor | undefined;
}

/** A note on each object that a class's function has met, by that function. */
export type Visits<Note> = Map<object, Map<object, Note>>;

/** An input with a cycle is too deep in endlessly many places, so the search for them has to end somewhere. */
const MAX_PAST_DEPTH = 1000;

/** What is needed only off the usual path, so that a good input does not pay to make it. */
class RareState {
  now: Date | undefined;
  /** How many places were too deep. */
  pastDepth = 0;
  /** The keys of each object whose values had the wrong type. */
  mistyped: Map<object, Set<string>> | undefined;
  /** For each object, what its converted fields were made of, by their names on the wire. */
  sent: Map<object, Map<string, unknown>> | undefined;
  /** While objects are checked as they stand: those that lead to this one. */
  ancestors: Ancestor | undefined;
  /** Those that had no failure to report, and whether each had a structural one that a later stage will report. */
  checked: Visits<boolean> | undefined;
  /** What is known of how those objects refer to each other. Shared ones still count as a tree. */
  graph: 'tree' | 'cycle found' | 'cyclic' = 'tree';
  /** In a graph with cycles: the depth at which each object is to be checked. */
  depths: Visits<number> | undefined;
  /** In a survey: it is told of each nested object, in place of checking that. */
  onNested: ((ref: object, value: object, depth: number) => void) | undefined;
  /** Where the later stages of sequences are tried for missing fields. */
  lookAhead: ValidationState | undefined;
  /** For each sequence, the objects that it has passed or is still at work on. */
  sequenced: Map<unknown, Set<object>> | undefined;
  /** The object under check, or one that it refers to, is known to be broken, so no user code may see it. */
  isHalfBound = false;
}

/** The state of one validation. The generated code reads the counters before and after a value to learn how it went. */
export class ValidationState implements Moment {
  /** The number of findings. */
  declare size: number;
  declare failures: number;
  /** Wrong types and failed presence rules. While an object has one, at any depth, user code does not see it. */
  declare structuralFailures: number;
  /** The limit on violations is reached. */
  declare full: boolean;
  declare hasTasks: boolean;
  declare readonly settings: RuntimeSettings;
  /** Made with the first finding. */
  declare findings: Finding[] | undefined;
  declare private rareState: RareState | undefined;

  constructor(settings: RuntimeSettings) {
    this.size = 0;
    this.failures = 0;
    this.structuralFailures = 0;
    this.full = false;
    this.hasTasks = false;
    this.settings = settings;
    this.findings = undefined;
    this.rareState = undefined;
  }

  get rare(): RareState {
    return (this.rareState ??= new RareState());
  }

  get timeZone(): string {
    return this.settings.timeZone;
  }

  now(): Date {
    return (this.rare.now ??= this.settings.clock());
  }

  /** Whether user code may see an object that was begun when `structuralFailures` had this value. */
  isSafeForUserCodeSince(structuralFailures: number): boolean {
    return this.structuralFailures === structuralFailures && !this.full && this.rareState?.isHalfBound !== true;
  }

  add(finding: Finding): void {
    if (this.findings === undefined) this.findings = [finding];
    else this.findings.push(finding);
    this.size++;
  }

  queue(finding: Finding): void {
    this.hasTasks = true;
    this.add(finding);
  }

  /** Counts a failure, and tells whether there was room for it. */
  count(): boolean {
    const hadRoom = !this.full;
    if (++this.failures >= this.settings.maxViolations) this.full = true;
    return hadRoom;
  }

  fail(site: RuleSite, value: unknown, rankedPath: RankedPath, addition?: Addition): void {
    if (this.count()) this.add(failure(site, value, rankedPath, addition));
  }

  /** A failure that also keeps user code from the objects around the value. */
  failStructurally(site: RuleSite, value: unknown, rankedPath: RankedPath): void {
    this.structuralFailures++;
    this.fail(site, value, rankedPath);
  }

  /** One violation stands for every place that is too deep. */
  pastDepth(site: RuleSite, rankedPath: RankedPath): void {
    if (this.rare.pastDepth++ > 0) this.structuralFailures++;
    else this.failStructurally(site, undefined, rankedPath);
  }

  /** Whether to pass over an object that could lead back to its own class. That is a structural failure. */
  shouldSkipObject(): boolean {
    if (!this.full && (this.rareState?.pastDepth ?? 0) < MAX_PAST_DEPTH) return false;
    this.structuralFailures++;
    return true;
  }

  /** Forgets all that was found. */
  restart(): void {
    Object.assign(this, new ValidationState(this.settings));
  }

  markMistyped(owner: object, key: string): void {
    const mistyped = (this.rare.mistyped ??= new Map());
    mistyped.set(owner, (mistyped.get(owner) ?? new Set()).add(key));
  }

  mistypedKeys(owner: object): ReadonlySet<string> | undefined {
    return this.rareState?.mistyped?.get(owner);
  }

  keepSent(owner: object, name: string, value: unknown): void {
    const sent = (this.rare.sent ??= new Map());
    sent.set(owner, (sent.get(owner) ?? new Map<string, unknown>()).set(name, value));
  }

  sentFor(owner: object, name: string): unknown {
    return this.rareState?.sent?.get(owner)?.get(name);
  }

  /** A state for a check on the side, whose findings do not count here. */
  aside(settings: RuntimeSettings = this.settings): ValidationState {
    const other = new ValidationState(settings);
    other.now = () => this.now();
    other.rare.sent = this.rare.sent ??= new Map();
    return other;
  }

  /** Removes and gives the findings from `mark` on. */
  take(mark: number): Finding[] {
    const { findings = [] } = this;
    this.size = mark;
    if (mark > 0) return findings.splice(mark);
    this.findings = undefined;
    return findings;
  }
}
