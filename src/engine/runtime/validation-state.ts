import type { Moment } from '../../declaration/model/rule-body.js';
import type { Settings } from '../settings.js';
import { type Addition, failure, type Finding } from './finding.js';
import type { Trail } from './ranked-path.js';
import type { Site } from './rule-site.js';

/** A generated function for a class: it takes an object, and gives the instance. `depth` counts that object too. */
export type ClassFunction = (input: object, run: Run, depth: number) => object;

/** A chain and not a list, so that remembering it copies nothing. */
export interface Ancestor {
  readonly object: object;
  readonly parent: Ancestor | undefined;
}

/** An input with a cycle is too deep in endlessly many places, so the search for them has to end somewhere. */
const MAX_PAST_DEPTH = 1000;

/** What is needed only off the usual path, so that a good input does not pay to make it. */
class Memory {
  now: Date | undefined;
  /** How many places were too deep. */
  pastDepth = 0;
  /** The keys of each object whose values had the wrong type. */
  mistyped: Map<object, Set<string>> | undefined;
  /** While objects are checked as they stand: those that lead to this one, and those found clean by each function. */
  ancestors: Ancestor | undefined;
  clean: Map<unknown, Set<object>> | undefined;
  /** For each sequence, the objects that it has passed or is still at work on. */
  sequenced: Map<unknown, Set<object>> | undefined;
  /** The object under check is known to be half bound, so no user code may see it. */
  isHalfBound = false;
}

/** The state of one validation. The generated code reads the counters before and after a part to learn how it went. */
export class Run implements Moment {
  /** The number of findings. */
  declare size: number;
  declare failures: number;
  /** Wrong types and failed presence rules: what makes an object unfit for user code. */
  declare faults: number;
  /** The limit on violations is reached. */
  declare full: boolean;
  declare hasTasks: boolean;
  declare readonly settings: Settings;
  declare private found: Finding[] | undefined;
  declare private kept: Memory | undefined;

  constructor(settings: Settings) {
    this.size = 0;
    this.failures = 0;
    this.faults = 0;
    this.full = false;
    this.hasTasks = false;
    this.settings = settings;
    this.found = undefined;
    this.kept = undefined;
  }

  get memory(): Memory {
    return (this.kept ??= new Memory());
  }

  get timeZone(): string {
    return this.settings.timeZone;
  }

  now(): Date {
    return (this.memory.now ??= this.settings.clock());
  }

  /** Whether user code may see an object that was begun when `faults` had this value. */
  isSoundSince(faults: number): boolean {
    return this.faults === faults && !this.full && this.kept?.isHalfBound !== true;
  }

  add(finding: Finding): void {
    if (this.found === undefined) this.found = [finding];
    else this.found.push(finding);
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

  fail(site: Site, value: unknown, trail: Trail, addition?: Addition): void {
    if (this.count()) this.add(failure(site, value, trail, addition));
  }

  /** A failure that also makes the object unfit for user code. */
  fault(site: Site, value: unknown, trail: Trail): void {
    this.faults++;
    this.fail(site, value, trail);
  }

  /** One violation stands for every place that is too deep. */
  pastDepth(site: Site, trail: Trail): void {
    if (this.memory.pastDepth++ > 0) this.faults++;
    else this.fault(site, undefined, trail);
  }

  /** Whether to pass over an object that could lead back to its own class. That counts as a fault. */
  passesOver(): boolean {
    if (!this.full && (this.kept?.pastDepth ?? 0) < MAX_PAST_DEPTH) return false;
    this.faults++;
    return true;
  }

  /** Forgets all that was found. */
  restart(): void {
    Object.assign(this, new Run(this.settings));
  }

  markMistyped(owner: object, key: string): void {
    const mistyped = (this.memory.mistyped ??= new Map());
    mistyped.set(owner, (mistyped.get(owner) ?? new Set()).add(key));
  }

  mistypedKeys(owner: object): ReadonlySet<string> | undefined {
    return this.kept?.mistyped?.get(owner);
  }

  /** Puts the findings from `mark` on under the trail that led to them. */
  placeUnder(mark: number, trail: Trail): void {
    const found = this.found as Finding[];
    for (let index = mark; index < found.length; index++) {
      const finding = found[index] as Finding;
      finding.trail = [...trail, ...finding.trail];
    }
  }

  /** Removes and gives the findings from `mark` on. */
  take(mark: number): Finding[] {
    const { found = [] } = this;
    this.size = mark;
    if (mark > 0) return found.splice(mark);
    this.found = undefined;
    return found;
  }
}
