// What decorators record. It lives on the class under a shared symbol, so every copy of the package can read it.
// oxlint-disable-next-line import/no-unassigned-import -- TypeScript emits no types unless this is loaded first.
import 'reflect-metadata';
import { type Class, lineageOf } from '../class.js';
import type { DeclaredConstraint } from '../model/definition.js';
import type { Partiality } from '../model/value-model.js';

export type SettingName =
  | 'Valid'
  | 'JsonProperty'
  | 'JsonAlias'
  | 'Label'
  | 'Trim'
  | 'ToLowerCase'
  | 'ToUpperCase'
  | 'EmptyAsAbsent'
  | 'EmptyAsNull'
  | 'Split'
  | 'Convert'
  | 'Unbound'
  | 'OnlyInGroups'
  | 'PatchOf'
  | 'Conventions'
  | 'GroupSequence'
  | 'UnknownProperties';

/** The settings that go on a class. */
export const CLASS_SETTINGS: readonly SettingName[] = ['Conventions', 'GroupSequence', 'UnknownProperties'];

/** The settings that act while input is bound, and so on nothing that is checked as it stands. */
export const WIRE_SETTINGS: readonly SettingName[] = [
  'Convert',
  'Split',
  'Trim',
  'ToLowerCase',
  'ToUpperCase',
  'EmptyAsAbsent',
  'EmptyAsNull',
];

/** A decorator that is not a constraint. `precedence.ts` says which of several holds. */
export interface DeclaredSetting extends Pick<DeclaredConstraint, 'partial' | 'declaredIn'> {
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
  /** It came through a deep `PartialType`. */
  readonly partiality?: Partiality | undefined;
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

/** What a class and its parents recorded on members and on themselves, a parent's first. */
export type InheritedRecord = Pick<Recorded, 'members' | 'declared' | 'problems'>;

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

/** Notes on each decorator the class that it is declared on, unless a mapped type has brought it from another. */
export function declaredIn(link: Class, declared: readonly Declared[]): Declared[] {
  return declared.map((entry) => (entry.declaredIn ? entry : Object.assign({}, entry, { declaredIn: link })));
}

/** A subclass that names the member's type again undoes a deep `PartialType`. */
function redeclared(inherited: RecordedMember, member: RecordedMember, own: readonly Declared[]): RecordedMember {
  const namesType = settingsNamed(own, 'Valid').some(({ args }) => args[0] !== undefined);
  const declared = [...inherited.declared, ...own];
  return { ...inherited, ...(namesType && { partiality: undefined }), ...member, declared };
}

export function inheritedRecord(target: Class): InheritedRecord {
  const all: InheritedRecord = { members: new Map(), declared: [], problems: [] };
  for (const link of declaringLineage(target).toReversed()) {
    const record = ownRecord(link);
    if (!record) continue;
    for (const [key, member] of record.members) {
      const inherited = all.members.get(key);
      const declared = declaredIn(link, member.declared);
      all.members.set(key, inherited ? redeclared(inherited, member, declared) : { ...member, declared });
    }
    all.declared.push(...declaredIn(link, record.declared));
    all.problems.push(...record.problems);
  }
  return all;
}

/** `@Conventions` has no effect without our decorators, and a base class may pass it on to a class-validator DTO. */
function makesDto(entry: Declared): boolean {
  return entry.kind === 'constraint' || entry.name !== 'Conventions';
}

/** Whether this is a class with at least one of our decorators on it or on a member. */
export function isDto(candidate: unknown): candidate is Class {
  if (typeof candidate !== 'function' || !(RECORDED in candidate)) return false;
  return declaringLineage(candidate as unknown as Class).some((link) => {
    const record = ownRecord(link);
    return (
      record && (record.mapped || record.members.size + record.problems.length > 0 || record.declared.some(makesDto))
    );
  });
}

export function isSetting(entry: Declared): entry is DeclaredSetting {
  return entry.kind === 'setting';
}

/** Each field is asked for a dozen settings, and most fields have none. */
export function settingsNamed(declared: readonly Declared[], ...names: SettingName[]): DeclaredSetting[] {
  return declared.some(isSetting) ? declared.filter(isSetting).filter(({ name }) => names.includes(name)) : [];
}

const inUse = new WeakSet<Class>();

/** The class's model is cached from now on, so a further decorator on it or on a parent would be lost. */
export function noteInUse(target: Class): void {
  for (const link of declaringLineage(target)) inUse.add(link);
}

export function isInUse(target: Class): boolean {
  return inUse.has(target);
}
