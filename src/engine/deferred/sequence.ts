import { UNKNOWN_KEY } from '../../binding/binding-rules.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import { type Link, Revisit } from '../runtime/check-instance.js';
import { type Failure, failuresIn, type Finding, placeUnder } from '../runtime/finding.js';
import { NO_TRAIL, type Trail } from '../runtime/ranked-path.js';
import type { Run } from '../runtime/validation-state.js';
import { type Job, settle, type Task } from './task.js';

/**
 * The stages of a `@GroupSequence`. The generated function has run the first of a fixed list.
 * A provider needs the bound object first. If it picks a `first` stage other than what that function checked,
 * that stage replaces what the function found.
 */
export type Stages = Picked | { provide(owner: object): Picked };

interface Picked {
  readonly first?: Link;
  readonly rest: readonly Link[];
}

class Sequence implements Task {
  readonly kind = 'task';
  trail: Trail = NO_TRAIL;

  constructor(
    public held: readonly Finding[],
    private readonly revisit: Revisit,
    private readonly stages: Stages,
  ) {}

  perform(job: Job): Eventually<Failure[]> {
    // In a graph, many paths lead to one object. Only one that fails is taken through its stages again, to report it.
    const { owner } = this.revisit;
    const sequenced = (job.run.memory.sequenced ??= new Map());
    const owners: Set<object> = sequenced.get(this.stages) ?? new Set();
    if (owners.has(owner)) return failuresIn([this]);
    sequenced.set(this.stages, owners.add(owner));
    return after(this.#start(job), (failures) => {
      if (failures.length > 0) owners.delete(owner);
      return failures;
    });
  }

  #start(job: Job): Eventually<Failure[]> {
    const { first, rest } = 'rest' in this.stages ? this.stages : this.stages.provide(this.revisit.owner);
    if (!first) return this.#settleThen(job, this.held, rest);
    const failures = failuresIn(this.held);
    // Nested providers each find all below them anew, which must not pile up.
    this.held = [];
    // Only binding can see an unknown key.
    const kept = failures.filter(({ site }) => site.rule === UNKNOWN_KEY);
    job.run.failures -= failures.length - kept.length;
    return this.#settleThen(job, [...kept, ...this.#check(job.run, first)], rest);
  }

  #check(run: Run, stage: Link): Finding[] {
    this.revisit.check(run, stage);
    return run.take(0);
  }

  #settleThen(job: Job, findings: readonly Finding[], [next, ...rest]: readonly Link[]): Eventually<Failure[]> {
    const { run } = job;
    return after(settle(placeUnder(this.trail, findings), job), (failures) => {
      // An object that is too deep is half bound, though the one violation for that may stand elsewhere.
      const isOver = failures.length > 0 || run.full || run.memory.pastDepth > 0;
      return isOver || !next ? failures : this.#settleThen(job, this.#check(run, next), rest);
    });
  }
}

/** Holds back the findings of `owner`, from `mark` on, as the first stage of its sequence. */
export function sequence(run: Run, mark: number, owner: object, depth: number, stages: Stages): void {
  run.queue(new Sequence(run.take(mark), new Revisit(run, owner, depth), stages));
}
