import { after, type Eventually, together } from '../../declaration/eventually.js';
import { type Failure, failuresIn, type Finding, type Pending } from '../runtime/finding.js';
import { Run } from '../runtime/validation-state.js';
import { RuleQueue } from './rule-queue.js';

/** What a task is performed with. */
export interface Job {
  readonly run: Run;
  readonly queue: RuleQueue;
  /** The outermost value. */
  readonly root: unknown;
}

/** Work that waits until the generated code has returned, because it may be async. */
export interface Task extends Pending {
  perform(job: Job): Eventually<Failure[]>;
}

function isTask(finding: Finding): finding is Task {
  return 'perform' in finding;
}

/** Performs the tasks among these findings, and gives every failure. */
export function settle(findings: readonly Finding[], job: Job): Eventually<Failure[]> {
  const results = together(findings, (finding) =>
    isTask(finding) && !job.run.full ? finding.perform(job) : failuresIn([finding]),
  );
  return after(results, (lists) => lists.flat());
}
