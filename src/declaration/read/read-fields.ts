import { type Class, nameOf } from '../class.js';
import { type FieldModel, isBound, type Rule } from '../model/value-model.js';
import { demand, Problems } from '../problems.js';
import { type Declared, inheritedRecord, type RecordedMember } from '../record/recorded.js';
import { type AppliedConstraint, appliedIn } from './applied-constraint.js';
import { defaultForInference } from './construction.js';
import { readInput } from './read-input.js';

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

function readField(target: Class, key: string, member: RecordedMember, place: string): ReadField {
  const { access, declared, defaultDroppedFrom } = member;
  const constraints = appliedIn(declared);
  const siblingConstraints = constraints.filter((applied) => applied.definition.onField);
  const isUnbound = (entry: Declared): boolean => entry.kind === 'setting' && entry.name === 'Unbound';
  const unbound = declared.some(isUnbound) ? (declared.every(isUnbound) ? 'alone' : 'with rules') : undefined;
  const reportOn = new Map<Rule, readonly string[]>();
  const input = readInput(
    {
      place,
      name: key,
      declared: unbound === 'alone' ? [ANY_TYPE] : declared,
      emitted: Reflect.getMetadata(emittedTypeKey(access), target.prototype as object, key),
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
    access === 'field' || !(input.convert ?? input.split ?? (input.trim || input.emptyAsAbsent)),
    `a ${access} is never bound, so @Convert, @Split, @Trim and @EmptyAsAbsent cannot apply. Remove them.`,
  );
  return { field: Object.freeze({ ...input, key, access, unbound, reportOn, defaultDroppedFrom }), siblingConstraints };
}

/** Reads the members of a class, and of no other: classes may refer to each other. */
export function readFields(target: Class): ReadFields {
  const problems = new Problems();
  const members = new Map<string, ReadField | undefined>();
  const wireNames = new Map<string, string>();
  for (const [key, member] of inheritedRecord(target).members) {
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
