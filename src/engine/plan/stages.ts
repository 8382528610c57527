import { synchronous } from '../../declaration/eventually.js';
import type { ClassModel, GroupProvider, ObjectRule } from '../../declaration/model/class-model.js';
import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import type { Rule } from '../../declaration/model/value-model.js';
import { Problems } from '../../declaration/problems.js';
import { groupsWithRules } from '../../declaration/read/reachable.js';
import { GroupState } from '../mode/group-state.js';
import type { Linker, Mode } from '../mode/mode.js';
import type { Picked, Stages } from '../deferred/sequence.js';
import type { ClassFunctionRef } from '../runtime/validation-state.js';

function provided(
  { name, target }: ClassModel,
  provider: GroupProvider,
  linker: Linker,
): (owner: object, request: unknown) => Group[] {
  const declared = groupsWithRules([target]);
  return (owner, request) => {
    const answer = synchronous(
      provider(owner as never, { request: request as ValidationRequest }),
      `${name}: @GroupSequence's function returned a promise. Make it synchronous.`,
    );
    const problems = new Problems();
    const groups = problems.attempt(`${name}: what @GroupSequence's function returned`, () => readGroups(answer));
    problems.throwIfAny();
    // A first group without rules keeps its place, since `Default` may join it.
    const [first, ...rest] = (groups as Group[]).map((group) => (linker.matters(group, declared) ? group : ''));
    return first === undefined ? [] : [...new Set([first, ...rest.filter((group) => group !== '')])];
  };
}

function demandsPresence(rule: Rule | ObjectRule): boolean {
  const { refusesNull, refusesAbsent, presence, isPresence } = rule as Rule & ObjectRule;
  return !rule.applyIf && [refusesNull, refusesAbsent, presence, isPresence].some(Boolean);
}

/** The groups that a class's function checks itself, and the stages that follow them. */
interface Plan {
  readonly groups: GroupState;
  readonly stages?: Stages;
}

export function planStages(model: ClassModel, mode: Mode, linker: Linker): Plan {
  return model.sequence && !mode.isStage ? planSequence(model, model.sequence, mode, linker) : { groups: mode.groups };
}

function planSequence(
  model: ClassModel,
  sequence: NonNullable<ClassModel['sequence']>,
  mode: Mode,
  linker: Linker,
): Plan {
  const { groups } = mode;
  // A sequence stands for `Default`, so it runs when that does.
  if (!groups.hasDefault)
    return { groups: typeof sequence === 'function' ? groups : groups.alongWithDefault(sequence) };
  const refTo = (stage: GroupState): ClassFunctionRef =>
    linker.link(model.target, { ...mode, source: 'instance', groups: stage, isStage: true });
  const withPresenceRules = groupsWithRules([model.target], demandsPresence);
  const toCome = (first: GroupState | undefined, rest: readonly GroupState[]): Picked => {
    const awaited = [...(first ? [first] : []), ...rest].flatMap(({ active }) => [...active]);
    const mayLack = awaited.some((group) => withPresenceRules.has(group));
    return {
      first: first && refTo(first),
      rest: rest.map(refTo),
      lookAhead: mayLack ? refTo(new GroupState([], [], awaited)) : undefined,
    };
  };
  if (typeof sequence === 'function') {
    const pick = provided(model, sequence, linker);
    const provide = (owner: object, request: unknown): Picked => {
      const [first = groups, ...rest] = groups.stages(pick(owner, request));
      const isChecked =
        first.active.size === groups.active.size && [...first.active].every((group) => groups.active.has(group));
      return toCome(isChecked ? undefined : first, rest);
    };
    return { groups, stages: { provide } };
  }
  const [first = groups, ...rest] = groups.stages(sequence);
  return rest.length === 0 ? { groups: first } : { groups: first, stages: toCome(undefined, rest) };
}
