import { emittedHint } from '../../types/emitted-type.js';
import { type AppliedConstraint, appliedIn, within } from '../applied/applied-constraint.js';
import { type Class, lineageOf, nameOf } from '../class.js';
import { DEFAULT_GROUP, type Group, readGroups } from '../model/groups.js';
import { type FieldModel, type InputModel, isBound, type Rule } from '../model/value-model.js';
import { asSent, namesNull } from '../model/walk.js';
import { demand, Problems } from '../problems.js';
import { settingInForce } from '../record/precedence.js';
import {
  type Declared,
  inheritedRecord,
  type RecordedMember,
  settingsNamed,
  WIRE_SETTINGS,
} from '../record/recorded.js';
import { defaultForInference, defaultIfConstructible } from './construction.js';
import { originOf, readInput } from './read-input.js';
import { type Emitted, emittedTypes } from './value/declared-type.js';

export interface ReadField {
  readonly field: FieldModel;
  /** The constraints on this field that look at its siblings. */
  readonly siblingConstraints: readonly AppliedConstraint[];
}

export interface ReadFields {
  /** By key. A member that could not be read is `undefined`. */
  readonly members: ReadonlyMap<string, ReadField | undefined>;
  readonly problems: Problems;
}

/** Each member's emitted type is under this key. */
export function emittedTypeKey(access: RecordedMember['access']): string {
  return access === 'method' ? 'design:returntype' : 'design:type';
}

/** Nothing looks at the value of a member that has only `@Unbound`, so its type need not be known. */
const ANY_TYPE: Declared = { kind: 'setting', name: 'Valid', args: [() => Object] };

function hasSetter(target: Class, key: string): boolean {
  const descriptors = lineageOf(target).map(({ prototype }) => Object.getOwnPropertyDescriptor(prototype, key));
  return descriptors.find(Boolean)?.set !== undefined;
}

function demandRoomForNull(input: InputModel, value: unknown): void {
  demand(
    value === undefined || value === null || [input, asSent(input)].some(({ type }) => namesNull(type)),
    '@EmptyAsNull gives null, which a field with a default refuses. Use @EmptyAsAbsent to get the default, or make the default null.',
  );
}

export function readOnlyInGroups(declared: readonly Declared[]): Group[] | undefined {
  const setting = settingInForce(declared, 'OnlyInGroups');
  const groups = setting && within(setting, () => readGroups(setting.args[0]));
  demand(
    !groups || (groups.length > 0 && !groups.includes(DEFAULT_GROUP)),
    '@OnlyInGroups needs at least one group, and not Default, which is always on. Name the groups that open the field.',
  );
  return groups;
}

function readField(target: Class, key: string, member: RecordedMember, place: string): ReadField {
  const { access, declared, defaultDroppedFrom } = member;
  const constraints = appliedIn(declared);
  const siblingConstraints = constraints.filter((applied) => applied.definition.onField);
  const isUnbound = (entry: Declared): boolean => entry.kind === 'setting' && entry.name === 'Unbound';
  const unbound = declared.some(isUnbound) ? (declared.every(isUnbound) ? 'alone' : 'with rules') : undefined;
  const reportOn = new Map<Rule, readonly string[]>();
  const emitted = unbound === 'alone' ? [] : emittedTypes(target, key, emittedTypeKey(access));
  const source = { place, name: key, isMember: true, declared: unbound === 'alone' ? [ANY_TYPE] : declared };
  // Without an annotation, an arrow function's type is emitted as `Object`, or not at all.
  const mayBeFunction = ({ type }: Emitted): boolean => !emittedHint(type) || (type as Class).name === 'Function';
  demand(
    access !== 'field' ||
      unbound === 'alone' ||
      !emitted.slice(0, 1).every(mayBeFunction) ||
      settingsNamed(declared, 'Valid', 'Convert').some(({ args }) => args[0]) ||
      typeof defaultIfConstructible(target, key) !== 'function',
    'it holds a function, which no input can give. For a rule on its result, write a getter or a method in place of the arrow function; otherwise remove its decorators.',
  );
  const input = readInput(
    {
      ...source,
      emittedTypes: emitted,
      partiality: member.partiality,
      fieldOf,
      readDefault: () => (access === 'field' ? defaultForInference(defaultDroppedFrom ?? target, key) : undefined),
      onRule(rule, { shared }) {
        if (!shared.reportOn) return;
        demand(access !== 'field', `@${rule.name} on a field reports on that field. Remove reportOn, or use a getter.`);
        reportOn.set(rule, shared.reportOn);
      },
    },
    constraints.filter((applied) => !applied.definition.onField),
    siblingConstraints,
  );
  demand(
    access === 'field' || settingsNamed(declared, ...WIRE_SETTINGS).length === 0,
    `a ${access} is never bound, so @Convert, @Split, @Trim and @EmptyAsAbsent cannot apply, nor can their kin. Remove them.`,
  );
  if (asSent(input).emptyAsNull) demandRoomForNull(input, defaultIfConstructible(defaultDroppedFrom ?? target, key));
  demand(
    settingsNamed(declared, 'PatchOf').length === 0,
    "@PatchOf goes on a handler's body parameter. Move it there.",
  );
  const onlyInGroups = readOnlyInGroups(declared);
  demand(
    !onlyInGroups || access === 'field',
    `a ${access} is never bound or sent, so @OnlyInGroups cannot apply. Give its rules groups.`,
  );
  const looksBound = access === 'getter' && !unbound && hasSetter(target, key);
  const warnings = looksBound
    ? [
        ...input.warnings,
        `${originOf(source)}: it has a getter and a setter, and is never read from input. To bind it, make it a plain field. If clients must not set it, add @Unbound().`,
      ]
    : input.warnings;
  const field = Object.freeze({ ...input, warnings, key, access, unbound, onlyInGroups, reportOn, defaultDroppedFrom });
  return { field, siblingConstraints };
}

/** Reads one member of a class, or returns `undefined` if it has no decorator. */
export function fieldOf(target: Class, key: string): FieldModel | undefined {
  const member = inheritedRecord(target).members.get(key);
  return member && readField(target, key, member, `${nameOf(target)}.${key}`).field;
}

/** Reads the members of a class, and of no other: classes may refer to each other. */
export function readFields(target: Class, recorded = inheritedRecord(target).members): ReadFields {
  const problems = new Problems();
  const members = new Map<string, ReadField | undefined>();
  const wireNames = new Map<string, string>();
  for (const [key, member] of recorded) {
    const place = `${nameOf(target)}.${key}`;
    const read = problems.attempt(place, () => readField(target, key, member, place));
    members.set(key, read);
    if (!read || !isBound(read.field)) continue;
    const { wireName } = read.field;
    const twin = wireNames.get(wireName);
    if (twin) problems.add(place, `its name on the wire, '${wireName}', is also that of ${twin}. Change one of them.`);
    wireNames.set(wireName, key);
  }
  return { members, problems };
}
