// Puts a mapped type together: a class, and a record of all that it keeps of its sources.
import { type Class, nameOf } from '../class.js';
import { demand } from '../problems.js';
import { defaultIfConstructible } from '../read/construction.js';
import { classValidatorProblems, lostRulesProblem, missingRulesProblem } from '../read/foreign-rules.js';
import { emittedTypeKey } from '../read/read-fields.js';
import { emittedHint } from '../read/type-hints.js';
import { type Declared, inheritedRecord, isDto, openRecord, type RecordedMember } from '../record/recorded.js';
import { KeptRules } from './kept-rules.js';
import { isGraphQlType, mappedClass } from './mapped-class.js';
import type { Mapping } from './mapping.js';

function hasDefault(target: Class, key: string): boolean {
  return defaultIfConstructible(target, key) !== undefined;
}

function withoutDefault(member: RecordedMember, source: Class, key: string): RecordedMember {
  if (member.access !== 'field' || (member.defaultDroppedFrom && !hasDefault(source, key))) return member;
  return { ...member, defaultDroppedFrom: source };
}

/** Joins two sources' decorators. One that both have from a common parent is kept once, and is known by its `args` object. */
function merge(first: readonly Declared[], second: readonly Declared[]): Declared[] {
  const isPartial = (entry: Declared): boolean => entry.kind === 'constraint' && entry.partial === true;
  const nameIn = (entry: Declared): string => (entry.kind === 'constraint' ? entry.definition.name : entry.name);
  const twinIn = (list: readonly Declared[], entry: Declared): Declared | undefined =>
    list.find((other) => other.args === entry.args && nameIn(other) === nameIn(entry));
  return [
    ...first.map((entry) => (isPartial(entry) ? (twinIn(second, entry) ?? entry) : entry)),
    ...second.filter((entry) => !twinIn(first, entry)),
  ];
}

/** Gives false if an earlier source has declared the member with another type. */
function copyEmittedType(source: Class, target: Class, key: string, { access }: RecordedMember): boolean {
  const name = emittedTypeKey(access);
  const type: unknown = Reflect.getMetadata(name, source.prototype as object, key);
  const earlier: unknown = Reflect.getOwnMetadata(name, target.prototype as object, key);
  if (emittedHint(earlier)) return !emittedHint(type) || type === earlier;
  Reflect.defineMetadata(name, type, target.prototype as object, key);
  return true;
}

function problemsOfSource(source: Class, call: string, { has }: Mapping): string[] {
  const lost = lostRulesProblem(source);
  if (lost) return [lost];
  if (!isDto(source)) {
    const bare = `${nameOf(source)} has no rules, so none of its fields would be bound. Decorate them.`;
    return [`${call}: ${missingRulesProblem(source) ?? bare}`];
  }
  return [...inheritedRecord(source).problems, ...classValidatorProblems(source, has)];
}

/** `mistakes` are those that the caller found. All are reported when the class is read. */
export function mapType<Result>(mapping: Mapping, mistakes: readonly string[] = []): new () => Result {
  const { maker, sources, partial, foreign } = mapping;
  const call = `${maker}(${sources.map(nameOf).join(', ')})`;
  demand(
    foreign === undefined || (typeof foreign === 'function' && !isDto(foreign)),
    `${call}: via must make a new class, as Swagger's and GraphQL's ${maker} do.`,
  );
  const target = mappedClass(mapping);
  const record = openRecord(target);
  const { members, declared, problems } = record;
  record.mapped = true;
  record.sources = sources;
  problems.push(...mistakes);

  const objectCode: string[] = [];
  for (const source of sources) {
    const kept = new KeptRules(source, mapping);
    objectCode.push(...kept.objectCode);
    problems.push(...problemsOfSource(source, call, mapping));
    declared.splice(0, declared.length, ...merge(declared, kept.declared));
    for (const [key, given] of kept.members) {
      const member = partial ? withoutDefault(given, source, key) : given;
      const earlier = members.get(key);
      if (!copyEmittedType(source, target, key, member) || (earlier && earlier.access !== member.access)) {
        problems.push(`${call}: its classes declare '${key}' differently. Take it out of one with OmitType.`);
      }
      members.set(key, { ...member, ...earlier, declared: merge(earlier?.declared ?? [], member.declared) });
    }
  }

  if (objectCode.length > 0 && !mapping.objectRules) {
    problems.push(
      `${call}: code of yours sees the whole object, which is now another: ${[...new Set(objectCode)].join(', ')}. ` +
        "Add { objectRules: 'keep' } if it can handle that, or { objectRules: 'drop' }.",
    );
  }
  if (declared.filter((entry) => entry.kind === 'setting' && entry.name === 'GroupSequence').length > 1) {
    problems.push(`${call}: more than one of its classes has a @GroupSequence, and only one can run. Keep one.`);
  }
  const putBack = partial && isGraphQlType(target) ? [...members.keys()].filter((key) => hasDefault(target, key)) : [];
  for (const key of putBack) {
    problems.push(
      `${call}: GraphQL's class puts the default of '${key}' back, which would overwrite stored data. ` +
        'Make it a @Field() and let via pass omitDefaultValues on, or remove the default.',
    );
  }
  return target as new () => Result;
}
