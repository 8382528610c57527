// "The rules of at least one of these groups all hold": each group is tried on the side, and only the verdict is kept.
import { after, someInTurn } from '../../declaration/eventually.js';
import { type Link, Revisit } from '../runtime/check-instance.js';
import { failure, placeUnder } from '../runtime/finding.js';
import type { Trail } from '../runtime/ranked-path.js';
import type { Site } from '../runtime/rule-site.js';
import { Run } from '../runtime/validation-state.js';
import { settle, type Task } from './task.js';

export interface Alternatives {
  readonly site: Site;
  readonly trail: Trail;
  readonly links: readonly Link[];
}

/** The verdict hangs on the user's rules that these trials have queued. */
function undecided(trials: readonly Run[], { site, trail }: Alternatives, owner: object): Task {
  return {
    kind: 'task',
    trail,
    held: [],
    perform(job) {
      const holds = someInTurn(trials, (trial) =>
        after(
          settle(placeUnder(this.trail, trial.take(0)), { ...job, run: trial }),
          (failures) => failures.length === 0,
        ),
      );
      return after(holds, (found) => (found || !job.run.count() ? [] : [failure(site, owner, this.trail)]));
    },
  };
}

export function tryAlternatives(
  run: Run,
  alternatives: Alternatives,
  owner: object,
  depth: number,
  isSound: boolean,
): void {
  const revisit = new Revisit(run, owner, depth);
  const open: Run[] = [];
  for (const link of alternatives.links) {
    const trial = new Run(run.settings);
    trial.memory.isHalfBound = !isSound;
    trial.now = () => run.now();
    revisit.check(trial, link);
    if (trial.size === 0) return;
    if (trial.failures === 0) open.push(trial);
  }
  if (open.length === 0) run.fail(alternatives.site, owner, alternatives.trail);
  else run.queue(undecided(open, alternatives, owner));
}
