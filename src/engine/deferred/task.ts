import type { ValueModel } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { type Failure, failuresIn, type Finding, type PendingTask } from '../runtime/finding.js';
import type { ValidationState } from '../runtime/validation-state.js';
import { afterAll, type Outcome } from './outcome.js';
import type { RuleQueue } from './rule-queue.js';
import type { Turn } from './turn.js';

/** What a task is performed with. */
export interface TaskContext {
  readonly state: ValidationState;
  readonly queue: RuleQueue;
  readonly turn: Turn;
  /** Holds the outermost value, which is replaced if the input is bound again. */
  readonly root: { value: unknown };
  /** The violations of a value that has a state of its own. */
  report(state: ValidationState, model: ValueModel, failures: Failure[]): Violation[];
}

/** Work that waits until the input's function has returned, because it may be async. */
export interface Task extends PendingTask {
  perform(context: TaskContext): Outcome<Failure[]>;
}

/** The context for one step of work whose steps run one after the other. */
export function inStep(context: TaskContext, step: number): TaskContext {
  return { ...context, turn: [...context.turn, step] };
}

function isTask(finding: Finding): finding is Task {
  return 'perform' in finding;
}

/** Performs the tasks among these findings, and returns every failure. */
export function settle(findings: readonly Finding[], context: TaskContext): Outcome<Failure[]> {
  return afterAll(
    findings,
    (finding) => (isTask(finding) && !context.state.full ? finding.perform(context) : failuresIn([finding])),
    (lists) => lists.flat(),
  );
}
