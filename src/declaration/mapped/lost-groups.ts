// `AtLeastOneGroupValidated` asks whether all rules of a group hold. If a mapped type drops one of them, the question is
// no longer the one that was written, so the mapped type drops that rule too.
import { type AppliedConstraint, appliedIn, partsOf } from '../applied/applied-constraint.js';
import type { Class } from '../class.js';
import type { DeclaredConstraint } from '../model/definition.js';
import { DEFAULT_GROUP, type Group, includedGroups } from '../model/groups.js';
import { classesIn } from '../model/walk.js';
import { unlessMisdeclared } from '../problems.js';
import { type ReadField, readFields } from '../read/read-fields.js';
import { type Declared, inheritedRecord } from '../record/recorded.js';

/** What a mapped type leaves behind of one source. */
export interface Losses {
  readonly source: Class;
  readonly members: ReadonlySet<string>;
  readonly rules: readonly AppliedConstraint[];
}

function groupsOf(applied: AppliedConstraint): readonly Group[] {
  return applied.parts?.separate ? partsOf(applied).flatMap(groupsOf) : (applied.shared.groups ?? []);
}

/** None if a decorator's options are wrong, which is reported when its own class is read. */
function groupsIn(declared: readonly Declared[]): Group[] {
  return unlessMisdeclared(() => appliedIn(declared).flatMap(groupsOf)) ?? [];
}

function nestedIn(member: ReadField | undefined): Class[] {
  return member ? classesIn(member.field) : [];
}

/** It asks for no class's model: it runs while one is being read, and classes may refer to each other. */
function lostGroups({ source, members, rules }: Losses): Set<Group> {
  const recorded = inheritedRecord(source).members;
  const read = readFields(source).members;
  const groups = [
    ...rules.flatMap(groupsOf),
    ...[...members].flatMap((key) => groupsIn(recorded.get(key)?.declared ?? [])),
  ];
  const nested = new Set([...members].flatMap((key) => nestedIn(read.get(key))));
  for (const target of nested) {
    const record = inheritedRecord(target);
    groups.push(...[record, ...record.members.values()].flatMap(({ declared }) => groupsIn(declared)));
    for (const inner of [...readFields(target).members.values()].flatMap(nestedIn)) nested.add(inner);
  }
  return new Set(groups.filter((group) => group !== DEFAULT_GROUP));
}

/** Decided when the class is read, since the types of nested fields may not exist before. */
export function unlessGroupsAreLost(declared: DeclaredConstraint, losses: Losses): DeclaredConstraint {
  const { definition } = declared;
  const { prepareObject } = definition;
  if (!prepareObject) return declared;
  return {
    ...declared,
    definition: {
      ...definition,
      prepareObject(...args) {
        const body = prepareObject(...args);
        if (!body?.alternatives) return body;
        const lost = lostGroups(losses);
        return includedGroups(body.alternatives).some((group) => lost.has(group)) ? undefined : body;
      },
    },
  };
}
