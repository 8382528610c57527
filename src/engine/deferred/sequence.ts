import { UNKNOWN_KEY } from '../../binding/binding-rules.js';
import { Recheck } from '../runtime/check-instance.js';
import { type Failure, failuresIn, type Finding, placeUnder } from '../runtime/finding.js';
import { ROOT_PATH, type RankedPath } from '../runtime/ranked-path.js';
import { unlessUnavailable } from '../runtime/unavailable.js';
import type { ClassFunctionRef, ValidationState } from '../runtime/validation-state.js';
import { andThen, type Outcome } from './outcome.js';
import { inStep, settle, type Task, type TaskContext } from './task.js';

/**
 * The stages of a `@GroupSequence`. The class's function has run the first of a fixed list.
 * A provider needs the bound object first. If it picks a `first` stage other than what that function checked,
 * that stage replaces what the function found.
 */
export type Stages = Picked | { provide(owner: object, request: unknown): Picked };

export interface Picked {
  readonly first?: ClassFunctionRef;
  readonly rest: readonly ClassFunctionRef[];
  /** Counts what the presence rules of these stages will refuse, if they have any, and checks nothing else. */
  readonly lookAhead: ClassFunctionRef | undefined;
}

class Sequence implements Task {
  readonly kind = 'task';
  rankedPath: RankedPath = ROOT_PATH;

  constructor(
    public held: readonly Finding[],
    private readonly recheck: Recheck,
    private readonly stages: Stages,
    private readonly picked: Picked,
  ) {}

  perform(context: TaskContext): Outcome<Failure[]> {
    // Many paths may lead to one object. It goes through its stages once, unless it fails: then each path reports it.
    const owner = this.recheck.part ?? this.recheck.owner;
    const sequenced = (context.state.rare.sequenced ??= new Map());
    const owners: Set<object> = sequenced.get(this.stages) ?? new Set();
    if (owners.has(owner)) return failuresIn([this]);
    sequenced.set(this.stages, owners.add(owner));
    return andThen(this.#start(context), (failures) => {
      if (failures.length > 0) owners.delete(owner);
      return failures;
    });
  }

  #start(context: TaskContext): Outcome<Failure[]> {
    const { first, rest } = this.picked;
    if (!first) return this.#settleThen(context, this.held, rest);
    const failures = failuresIn(this.held);
    // The new first stage finds all of this again. Keeping it would hold one copy for each level of nested providers.
    this.held = [];
    context.state.rare.checked = undefined;
    // Only binding can see an unknown key.
    const kept = failures.filter(({ site }) => site.rule.name === UNKNOWN_KEY.name && !site.rule.isUserDefined);
    context.state.failures -= failures.length - kept.length;
    return this.#settleThen(context, [...kept, ...this.#check(context.state, first)], rest);
  }

  #check(state: ValidationState, stage: ClassFunctionRef): Finding[] {
    this.recheck.check(state, stage);
    return state.take(0);
  }

  #settleThen(
    context: TaskContext,
    findings: readonly Finding[],
    [next, ...rest]: readonly ClassFunctionRef[],
    step = 0,
  ): Outcome<Failure[]> {
    const { state } = context;
    return andThen(settle(placeUnder(this.rankedPath, findings), inStep(context, step)), (failures) => {
      // Depth is reported once for the whole input, so this object may be half bound and have no failure of its own.
      const isOver = failures.length > 0 || state.full || state.rare.pastDepth > 0 || context.queue.hasThrown;
      return isOver || !next ? failures : this.#settleThen(context, this.#check(state, next), rest, step + 1);
    });
  }
}

/** Whether a stage that is still to come will find a required field missing. */
function willLackField(state: ValidationState, recheck: Recheck, lookAhead: ClassFunctionRef): boolean {
  const scratch = (state.rare.lookAhead ??= state.aside());
  const { structuralFailures } = scratch;
  scratch.rare.isHalfBound = true;
  recheck.check(scratch, lookAhead);
  return scratch.structuralFailures !== structuralFailures;
}

/** Holds back the findings of `owner`, from `mark` on, as the first stage of its sequence. */
export function queueStages(state: ValidationState, mark: number, owner: object, depth: number, stages: Stages): void {
  const recheck = new Recheck(state, owner, depth);
  const picked =
    'rest' in stages ? stages : unlessUnavailable(() => stages.provide(state.viewOf(owner), state.request), undefined);
  if (!picked) return;
  // The user code of the objects around this one runs before those stages do.
  if (picked.lookAhead && !state.full && willLackField(state, recheck, picked.lookAhead)) state.structuralFailures++;
  state.queue(new Sequence(state.take(mark), recheck, stages, picked));
}
