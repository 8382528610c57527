import type { Class } from '../../declaration/class.js';
import type { Moment } from '../../declaration/model/rule-body.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { type Addition, failure, type Finding } from './finding.js';
import type { RankedPath } from './ranked-path.js';
import type { RuleSite } from './rule-site.js';

/** The settings that are read while a validation runs. */
export interface RuntimeSettings {
  readonly clock: () => Date;
  readonly timeZone: string;
  readonly maxDepth: number;
  readonly maxViolations: number;
  readonly maxResultViolations: number;
}

/** The function for a class, generated or interpreted: it takes an object, and returns the instance. `depth` counts that object too. */
export type ClassFunction = (input: object, state: ValidationState, depth: number, part?: ObjectPart) => object;

/** An object of which only a part is judged, with the options `only` and `base`. */
export interface ObjectPart {
  /** The object for code that sees all of it. Reading a field that is missing or invalid throws `UNAVAILABLE`. */
  readonly whole: object;
  /** The object as `context.owner`, where such a field is absent. */
  readonly owner: object;
  readonly base: object | undefined;
  /** The same function, called with this part. */
  wrap(ref: ClassFunctionRef): ClassFunctionRef;
}

/** A class's function. It is a holder, because a class may be nested in itself. */
export interface ClassFunctionRef {
  readonly target: Class;
  call: ClassFunction;
  /** The same checks for a subclass, which has rules of its own. */
  forSubclass(subclass: Class): ClassFunctionRef;
}

/** One `resultOf` in a function. */
export interface ResultSite {
  /** The model of the value inside the `resultOf`. */
  readonly model: ValueModel;
  readonly check: (raw: unknown, state: ValidationState, part: ObjectPart | undefined, depth: number) => unknown;
}

export interface ResultBinder {
  bind(site: ResultSite, raw: unknown, part: ObjectPart | undefined, depth: number): unknown;
}

/** What a state has in common with those that were made `aside` from it. */
class SharedState {
  /** For each object, what its converted fields were made of, by their names on the wire. */
  readonly sent = new Map<object, Map<string, unknown>>();
  /** For each object, the fields that took their defaults. Only those with a rule on the key are noted. */
  readonly defaulted = new Map<object, Set<string>>();
  readonly parts = new Map<object, ObjectPart>();
  /** The violations of all `resultOf` values so far. */
  resultViolations = 0;
}

/** The counters of a state, for `rewind`. */
export type Checkpoint = Pick<ValidationState, 'size' | 'failures' | 'structuralFailures' | 'full'> &
  Pick<RareState, 'pastDepth'>;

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
  shared: SharedState | undefined;
  /** Set while an input with a `resultOf` is being bound. */
  results: ResultBinder | undefined;
  /** While objects are checked as they stand: those that lead to this one. */
  ancestors: Ancestor | undefined;
  /** The objects that had no failure to report, and whether each had a structural one that a later stage will report. */
  checked: Visits<boolean> | undefined;
  /** What is known of how the checked objects refer to each other. Shared ones still count as a tree. */
  graph: 'tree' | 'cycle found' | 'cyclic' = 'tree';
  /** In a graph with cycles: the depth at which each object is to be checked. */
  depths: Visits<number> | undefined;
  /** During the survey of a cyclic graph: called for each nested object, instead of checking it. */
  onNested: ((ref: object, value: object, depth: number) => void) | undefined;
  /** Where the later stages of sequences are tried for missing fields. */
  lookAhead: ValidationState | undefined;
  /** For each sequence, the objects that it has passed or is still at work on. */
  sequenced: Map<unknown, Set<object>> | undefined;
  /** The object under check, or one that it refers to, is known to be broken, so no user code may see it. */
  isHalfBound = false;
}

/** The state of one validation. A class's function reads the counters before and after a value to learn how it went. */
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
  /** What `applyIf` and group providers get as `request`. */
  declare readonly request: unknown;
  /** Made with the first finding. */
  declare findings: Finding[] | undefined;
  declare private rareState: RareState | undefined;

  constructor(settings: RuntimeSettings, request?: unknown) {
    this.size = 0;
    this.failures = 0;
    this.structuralFailures = 0;
    this.full = false;
    this.hasTasks = false;
    this.settings = settings;
    this.request = request;
    this.findings = undefined;
    this.rareState = undefined;
  }

  get rare(): RareState {
    return (this.rareState ??= new RareState());
  }

  get shared(): SharedState {
    return (this.rare.shared ??= new SharedState());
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

  /** Counts a failure, and returns whether there was room for it. */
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

  /** Whether to skip an object that could lead back to its own class. That is a structural failure. */
  shouldSkipObject(): boolean {
    if (!this.full && (this.rareState?.pastDepth ?? 0) < MAX_PAST_DEPTH) return false;
    this.structuralFailures++;
    return true;
  }

  checkpoint(): Checkpoint {
    const { size, failures, structuralFailures, full } = this;
    return { size, failures, structuralFailures, full, pastDepth: this.rareState?.pastDepth ?? 0 };
  }

  /** Forgets all that was found since the checkpoint, so that the same value can be checked again. */
  rewind({ size, pastDepth, ...counters }: Checkpoint): void {
    this.take(size);
    Object.assign(this, counters);
    Object.assign(this.rare, { pastDepth, checked: undefined, graph: 'tree', isHalfBound: false });
  }

  markMistyped(owner: object, key: string): void {
    const mistyped = (this.rare.mistyped ??= new Map());
    mistyped.set(owner, (mistyped.get(owner) ?? new Set()).add(key));
  }

  mistypedKeys(owner: object): ReadonlySet<string> | undefined {
    return this.rareState?.mistyped?.get(owner);
  }

  keepSent(owner: object, name: string, value: unknown): void {
    const { sent } = this.shared;
    sent.set(owner, (sent.get(owner) ?? new Map<string, unknown>()).set(name, value));
  }

  sentFor(owner: object, name: string): unknown {
    return this.rareState?.shared?.sent.get(owner)?.get(name);
  }

  noteDefault(owner: object, key: string): void {
    const { defaulted } = this.shared;
    defaulted.set(owner, (defaulted.get(owner) ?? new Set<string>()).add(key));
  }

  tookDefault(owner: object, key: string): boolean {
    return this.shared.defaulted.get(owner)?.has(key) === true;
  }

  addPart(owner: object, part: ObjectPart): void {
    this.shared.parts.set(owner, part);
  }

  partOf(owner: object): ObjectPart | undefined {
    return this.rareState?.shared?.parts.get(owner);
  }

  /** The object to pass to user code: with `only` or `base`, a view of the whole. */
  viewOf(owner: object): object {
    return this.partOf(owner)?.whole ?? owner;
  }

  /** A state for a check on the side, whose findings do not count here. */
  aside(settings: RuntimeSettings = this.settings): ValidationState {
    const other = new ValidationState(settings, this.request);
    other.now = () => this.now();
    other.rare.shared = this.shared;
    return other;
  }

  /** Removes and returns the findings from `mark` on. */
  take(mark: number): Finding[] {
    const { findings = [] } = this;
    this.size = mark;
    if (mark > 0) return findings.splice(mark);
    this.findings = undefined;
    return findings;
  }
}
