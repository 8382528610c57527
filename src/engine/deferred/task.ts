import { after, type Eventually, together } from '../../declaration/eventually.js';
import { type Failure, failuresIn, type Finding, type PendingTask } from '../runtime/finding.js';
import { ValidationState } from '../runtime/validation-state.js';
import { RuleQueue } from './rule-queue.js';

/** What a task is performed with. */
export interface TaskContext {
  readonly state: ValidationState;
  readonly queue: RuleQueue;
  /** The outermost value. */
  readonly root: unknown;
}

/** Work that waits until the generated code has returned, because it may be async. */
export interface Task extends PendingTask {
  perform(context: TaskContext): Eventually<Failure[]>;
}

function isTask(finding: Finding): finding is Task {
  return 'perform' in finding;
}

/** Performs the tasks among these findings, and gives every failure. */
export function settle(findings: readonly Finding[], context: TaskContext): Eventually<Failure[]> {
  const results = together(findings, (finding) =>
    isTask(finding) && !context.state.full ? finding.perform(context) : failuresIn([finding]),
  );
  return after(results, (lists) => lists.flat());
}
