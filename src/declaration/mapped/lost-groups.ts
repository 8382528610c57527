// A rule that tries groups judges the fields that those groups have rules on, so it goes when one of those rules does.
import type { Class } from '../class.js';
import type { DeclaredConstraint } from '../model/definition.js';
import { DEFAULT_GROUP, type Group, includedGroups } from '../model/groups.js';
import { Problems } from '../problems.js';
import { partsOf, type Use, usesIn } from '../read/applied-constraint.js';
import { classesIn } from '../read/reachable.js';
import { type ReadField, readFields } from '../read/read-fields.js';
import { type Declared, inheritedRecord } from '../record/recorded.js';

/** What a mapped type leaves behind of one source. */
export interface Losses {
  readonly source: Class;
  readonly members: ReadonlySet<string>;
  readonly rules: readonly Use[];
}

function groupsOf(use: Use): readonly Group[] {
  return use.parts?.separate ? partsOf(use).flatMap(groupsOf) : (use.shared.groups ?? []);
}

function groupsIn(declared: readonly Declared[]): Group[] {
  return new Problems().attempt('', () => usesIn(declared).flatMap(groupsOf)) ?? [];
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
