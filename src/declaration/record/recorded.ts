// What decorators record. It lives on the class under a shared symbol, so every copy of the package can read it.
// oxlint-disable-next-line import/no-unassigned-import -- TypeScript emits no types unless this is loaded first.
import 'reflect-metadata';
import { type Class, lineageOf } from '../class.js';
import type { DeclaredConstraint } from '../model/definition.js';

export type SettingName =
  'Valid' | 'JsonProperty' | 'Label' | 'Trim' | 'EmptyAsAbsent' | 'Split' | 'Convert' | 'GroupSequence' | 'Unbound';

/** A decorator that is not a constraint. Of two with one name, a subclass's wins. */
export interface DeclaredSetting {
  readonly kind: 'setting';
  readonly name: SettingName;
  readonly args: readonly unknown[];
}

export type Declared = DeclaredConstraint | DeclaredSetting;

export interface RecordedMember {
  readonly access: 'field' | 'getter' | 'method';
  readonly declared: Declared[];
  /** The class whose default for this field a `PartialType` dropped. */
  readonly defaultDroppedFrom?: Class | undefined;
}

export interface Recorded {
  readonly members: Map<string, RecordedMember>;
  /** On the class itself. */
  readonly declared: Declared[];
  /** By method, then by the parameter's index. */
  readonly parameters: Map<string | symbol, Map<number, Declared[]>>;
  /** Mistakes seen while recording, each with its place, to be reported when the class is read. */
  readonly problems: string[];
  /** A mapped type: it holds all that it keeps of its source, so its parents add nothing. */
  mapped: boolean;
  /** The classes that a mapped type was made from. */
  sources?: readonly Class[];
}

const RECORDED = Symbol.for('nestjs-constraints.recorded');

export function ownRecord(target: Class): Recorded | undefined {
  return Object.getOwnPropertyDescriptor(target, RECORDED)?.value as Recorded | undefined;
}

export function openRecord(target: Class): Recorded {
  const found = ownRecord(target);
  if (found) return found;
  const value: Recorded = { members: new Map(), declared: [], parameters: new Map(), problems: [], mapped: false };
  Object.defineProperty(target, RECORDED, { value });
  return value;
}

/** The class and the parents that it takes rules from, nearest first. */
export function declaringLineage(target: Class): Class[] {
  const lineage = lineageOf(target);
  const mapped = lineage.findIndex((link) => ownRecord(link)?.mapped);
  return mapped < 0 ? lineage : lineage.slice(0, mapped + 1);
}

/** What a class and its parents recorded on members and on themselves, a parent's first. */
export function inheritedRecord(target: Class): Pick<Recorded, 'members' | 'declared' | 'problems'> {
  const records = declaringLineage(target)
    .flatMap((link) => ownRecord(link) ?? [])
    .toReversed();
  const members = new Map<string, RecordedMember>();
  for (const [key, member] of records.flatMap((record) => [...record.members])) {
    const inherited = members.get(key);
    members.set(key, { ...inherited, ...member, declared: [...(inherited?.declared ?? []), ...member.declared] });
  }
  return {
    members,
    declared: records.flatMap((record) => record.declared),
    problems: records.flatMap((record) => record.problems),
  };
}

/** Whether this is a class with at least one of our decorators on it or on a member. */
export function isDto(candidate: unknown): candidate is Class {
  if (typeof candidate !== 'function' || !(RECORDED in candidate)) return false;
  return declaringLineage(candidate as unknown as Class).some((link) => {
    const record = ownRecord(link);
    return record && (record.mapped || record.members.size + record.declared.length + record.problems.length > 0);
  });
}

export function findSetting(declared: readonly Declared[], name: SettingName): DeclaredSetting | undefined {
  return declared.findLast((entry): entry is DeclaredSetting => entry.kind === 'setting' && entry.name === name);
}
