import { UNKNOWN_KEY } from '../binding/binding-rules.js';
import { after, type Eventually } from '../declaration/eventually.js';
import { type Failure, failuresIn, type Finding, placeUnder, type Task } from './finding.js';
import { type Job, settle } from './job.js';
import type { Run } from './run.js';
import { NO_TRAIL, type Trail } from './trail.js';
import { type Link, Revisit } from './visit.js';

/**
 * The stages of a `@GroupSequence`. The generated function has run the first of a fixed list.
 * A provider needs the bound object first, so its stages start afresh and replace what that function found.
 */
export type Stages = { readonly rest: readonly Link[] } | { provide(owner: object): readonly Link[] };

class Sequence implements Task {
  readonly kind = 'task';
  trail: Trail = NO_TRAIL;

  constructor(
    readonly held: readonly Finding[],
    private readonly revisit: Revisit,
    private readonly stages: Stages,
  ) {}

  perform(job: Job): Eventually<Failure[]> {
    if ('rest' in this.stages) return this.#settleThen(job, this.held, this.stages.rest);
    const [first, ...rest] = this.stages.provide(this.revisit.owner);
    const failures = failuresIn(this.held);
    // Only binding can see an unknown key.
    const kept = failures.filter(({ site }) => site.rule === UNKNOWN_KEY);
    job.run.failures -= failures.length - kept.length;
    return this.#settleThen(job, [...kept, ...this.#check(job.run, first as Link)], rest);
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
