// "The rules of at least one of these groups all hold": each group is tried on the side, and only the verdict is kept.
import { Recheck } from '../runtime/check-instance.js';
import { type Failure, failure, placeUnder } from '../runtime/finding.js';
import type { RankedPath } from '../runtime/ranked-path.js';
import type { RuleSite } from '../runtime/rule-site.js';
import type { ClassFunctionRef, ValidationState } from '../runtime/validation-state.js';
import { andThen, type Outcome } from './outcome.js';
import { inStep, settle, type Task } from './task.js';

export interface Alternatives {
  readonly site: RuleSite;
  readonly rankedPath: RankedPath;
  readonly refs: readonly ClassFunctionRef[];
}

/** A group whose built-in rules hold, and its place among the alternatives. */
interface Trial {
  readonly state: ValidationState;
  readonly step: number;
}

/** The verdict depends on the user's rules that these trials have queued. */
function undecided(trials: readonly Trial[], { site, rankedPath }: Alternatives, owner: object): Task {
  return {
    kind: 'task',
    rankedPath,
    held: [],
    perform(context) {
      const tryInTurn = ([trial, ...rest]: readonly Trial[]): Outcome<Failure[]> => {
        if (!trial) return context.state.count() ? [failure(site, owner, this.rankedPath)] : [];
        const { state, step } = trial;
        const settled = settle(placeUnder(this.rankedPath, state.take(0)), { ...inStep(context, step), state });
        return andThen(settled, (failures) => (failures.length === 0 ? [] : tryInTurn(rest)));
      };
      return tryInTurn(trials);
    },
  };
}

export function tryAlternatives(
  state: ValidationState,
  alternatives: Alternatives,
  owner: object,
  depth: number,
  isSafeForUserCode: boolean,
): void {
  const recheck = new Recheck(state, owner, depth);
  const open: Trial[] = [];
  for (const [step, ref] of alternatives.refs.entries()) {
    const trial = state.aside();
    trial.rare.isHalfBound = !isSafeForUserCode;
    recheck.check(trial, ref);
    if (trial.size === 0) return;
    if (trial.failures === 0) open.push({ state: trial, step });
  }
  if (open.length === 0) state.fail(alternatives.site, owner, alternatives.rankedPath);
  else state.queue(undecided(open, alternatives, owner));
}
