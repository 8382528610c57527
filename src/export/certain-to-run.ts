import type { Group } from '../declaration/groups.js';
import type { ClassModel } from '../declaration/model.js';
import { GroupState } from '../engine/group-state.js';

/**
 * A test for the rules whose groups every valid object of this class has passed, with these groups switched on.
 * That takes in each stage of a listed sequence, and nothing that a function in `@GroupSequence` may add.
 */
export function certainToRun(
  { sequence }: ClassModel,
  groups: readonly Group[],
): (rule: { readonly groups: readonly Group[] }) => boolean {
  const active = GroupState.including(groups);
  const stages = typeof sequence === 'object' ? active.stages(sequence) : [active];
  return (rule) => stages.some((stage) => stage.runs(rule));
}
