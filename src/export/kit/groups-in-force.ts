import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import type { Group } from '../../declaration/model/groups.js';
import { type FieldModel, isOpen, type Rule } from '../../declaration/model/value-model.js';
import { GroupState } from '../../engine/mode/group-state.js';

/** The groups at one place in a value, followed down as the engine follows them. */
export class GroupsInForce {
  private constructor(
    /** All groups whose rules must pass in the end, whatever their stage. */
    readonly checked: GroupState,
    /** The groups that are active while the input is bound, which decides whether a look-up replaces a type check. */
    readonly binding: GroupState,
    /** The groups that the caller named. No other opens an `@OnlyInGroups` field. */
    readonly opened: ReadonlySet<Group>,
    private readonly followsStages: boolean,
  ) {}

  /** Without `followsStages`, every stage of a sequence counts as the first. */
  static including(groups: readonly Group[], followsStages: boolean): GroupsInForce {
    const state = GroupState.including(groups);
    return new GroupsInForce(state, state, state.active, followsStages);
  }

  /** A rule with `applyIf` may not run, so a schema cannot ask for it. */
  demands(rule: Rule | ObjectRule): boolean {
    return !rule.applyIf && this.checked.runs(rule);
  }

  opens(field: FieldModel): boolean {
    return isOpen(field, this.opened);
  }

  /** The groups inside a value whose `@Valid` activates `groups`. */
  nested(groups: readonly Group[]): GroupsInForce {
    const { checked, binding, opened, followsStages } = this;
    return new GroupsInForce(checked.alongWithDefault(groups), binding.alongWithDefault(groups), opened, followsStages);
  }

  /** The groups inside an object of this class. What a provider adds depends on the object, and is left out. */
  within({ sequence }: ClassModel): GroupsInForce {
    if (!sequence || typeof sequence === 'function') return this;
    const { binding, followsStages } = this;
    const joined = this.nested(sequence);
    if (!followsStages || !binding.hasDefault) return joined;
    return new GroupsInForce(joined.checked, binding.stages(sequence)[0] ?? binding, this.opened, followsStages);
  }

  /** This group alone, tried on an object that is bound already. */
  alternative(group: Group): GroupsInForce {
    return new GroupsInForce(GroupState.alternative(group), this.binding, this.opened, this.followsStages);
  }
}
