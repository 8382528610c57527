import { emittedHint } from '../../types/emitted-type.js';
import { type AppliedConstraint, appliedIn, within } from '../applied/applied-constraint.js';
import { type Class, lineageOf, nameOf } from '../class.js';
import { type ClassConventions, NO_CONVENTIONS } from '../model/conventions.js';
import { conventionalKeys, foldCase, keysOf } from '../model/field-keys.js';
import { DEFAULT_GROUP, type Group, readGroups } from '../model/groups.js';
import { type FieldModel, type InputModel, isBound, type Rule, type VariantTag } from '../model/value-model.js';
import { asSent, namesNull } from '../model/walk.js';
import { demand, Problems } from '../problems.js';
import { nearestSettings, settingInForce } from '../record/precedence.js';
import {
  type Declared,
  inheritedRecord,
  type RecordedMember,
  settingsNamed,
  WIRE_SETTINGS,
} from '../record/recorded.js';
import { defaultForInference, defaultIfConstructible, fieldDefault } from './construction.js';
import { readConventions } from './read-conventions.js';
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
  readonly conventions: ClassConventions;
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
    '@EmptyAsNull binds null, which a field with a default refuses. Use @EmptyAsAbsent to get the default, or make the default null.',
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

/** The names of the nearest class that has any. */
function readAliases(declared: readonly Declared[], wireName: string): string[] {
  const settings = nearestSettings(declared, 'JsonAlias');
  if (settings.length === 0) return [];
  const names = settings.flatMap(({ args: [given] }) => {
    demand(
      Array.isArray(given) && given.length > 0 && given.every((name) => typeof name === 'string' && name),
      '@JsonAlias takes one or more strings that are not empty.',
    );
    return given as string[];
  });
  demand(!names.includes('__proto__'), '__proto__ is never read from the input. Use another name on the wire.');
  return [...new Set(names)].filter((name) => name !== wireName);
}

/** Null clears a field in a partial class, so `nullAsAbsent` does not apply there. */
function conventionsIn(declared: readonly Declared[], members: ReadonlyMap<string, RecordedMember>): ClassConventions {
  const conventions = readConventions(declared);
  const isExempt = conventions.nullAsAbsent && [...members.values()].some((member) => member.defaultDroppedFrom);
  return isExempt ? { ...conventions, nullAsAbsent: false } : conventions;
}

function readField(target: Class, key: string, member: RecordedMember, ofClass: ClassConventions): ReadField {
  const place = `${nameOf(target)}.${key}`;
  const { access, declared, defaultDroppedFrom } = member;
  const constraints = appliedIn(declared);
  const siblingConstraints = constraints.filter((applied) => applied.definition.onField);
  const isUnbound = (entry: Declared): boolean => entry.kind === 'setting' && entry.name === 'Unbound';
  const unbound = declared.some(isUnbound) ? (declared.every(isUnbound) ? 'alone' : 'with rules') : undefined;
  const isInput = access === 'field' && !unbound;
  const conventions = isInput ? ofClass : { ...NO_CONVENTIONS, naming: ofClass.naming };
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
    'it holds a function, which no input can supply. For a rule on its result, write a getter or a method in place of the arrow function; otherwise remove its decorators.',
  );
  const input = readInput(
    {
      emittedTypes: emitted,
      partiality: member.partiality,
      conventions,
      tagOf,
      readDefault: () => (access === 'field' ? defaultForInference(defaultDroppedFrom ?? target, key) : undefined),
      onRule(rule, { shared }) {
        if (!shared.reportOn) return;
        demand(access !== 'field', `@${rule.name} on a field reports on that field. Remove reportOn, or use a getter.`);
        reportOn.set(rule, shared.reportOn);
      },
      ...source,
    },
    constraints.filter((applied) => !applied.definition.onField),
    siblingConstraints,
  );
  demand(
    access === 'field' || settingsNamed(declared, ...WIRE_SETTINGS).length === 0,
    `a ${access} is never bound, so @Convert, @Split, @Trim and @EmptyAsAbsent cannot apply, nor can the other decorators that change input. Remove them.`,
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
  const aliases = readAliases(declared, input.wireName);
  demand(
    access === 'field' || aliases.length === 0,
    `a ${access} is never bound, so @JsonAlias cannot apply. Remove it.`,
  );
  const looksBound = access === 'getter' && !unbound && hasSetter(target, key);
  const warnings = looksBound
    ? [
        ...input.warnings,
        `${originOf(source)}: it has a getter and a setter, and is never read from input. To bind it, make it a plain field. If clients must not set it, add @Unbound().`,
      ]
    : input.warnings;
  const field = Object.freeze({
    key,
    access,
    unbound,
    onlyInGroups,
    reportOn,
    defaultDroppedFrom,
    aliases,
    ignoresKeyCase: ofClass.ignoreKeyCase,
    nullAsAbsent:
      conventions.nullAsAbsent && !asSent(input).emptyAsNull && !input.rules.some(({ judgesKey }) => judgesKey),
    ...input,
    warnings,
  });
  return { field, siblingConstraints };
}

/** Reads one property of a class as a union's tag, and nothing else of that class. */
export function tagOf(target: Class, key: string): VariantTag {
  const { members, declared } = inheritedRecord(target);
  const [member, conventions] = [members.get(key), conventionsIn(declared, members)];
  const field = member && readField(target, key, member, conventions).field;
  return {
    keys: field ?? conventionalKeys(conventions, key),
    field,
    defaultValue: field && isBound(field) ? fieldDefault(target, field) : undefined,
    needsPlainText: conventions.plainText,
  };
}

/** Two bound fields must not be able to take one key. `takers` has the fields before this one, by their keys. */
function takeKeys(field: FieldModel, takers: Map<string, FieldModel>, problems: Problems): void {
  for (const name of keysOf(field)) {
    const key = field.ignoresKeyCase ? foldCase(name) : name;
    const other = takers.get(key) ?? field;
    takers.set(key, field);
    if (other === field) continue;
    const anyCase = keysOf(other).includes(name) ? '' : ', as ignoreKeyCase reads it';
    problems.add(
      field.place,
      `its name on the wire, '${name}', is also that of ${other.key}${anyCase}. Change one of them.`,
    );
  }
}

/** Reads the members of a class, and of no other: classes may refer to each other. */
export function readFields(
  target: Class,
  recorded = inheritedRecord(target).members,
  declared: readonly Declared[] = inheritedRecord(target).declared,
): ReadFields {
  const problems = new Problems();
  const conventions = problems.attempt(nameOf(target), () => conventionsIn(declared, recorded)) ?? NO_CONVENTIONS;
  const members = new Map<string, ReadField | undefined>();
  const takers = new Map<string, FieldModel>();
  recorded.forEach((member, key) => {
    const read = problems.attempt(`${nameOf(target)}.${key}`, () => readField(target, key, member, conventions));
    members.set(key, read);
    if (read && isBound(read.field)) takeKeys(read.field, takers, problems);
  });
  return { members, conventions, problems };
}
