// Puts a mapped type together: a class, and a record of all that it keeps of its sources.
import { ClassTransformer } from '../../libraries/class-transformer.js';
import { emittedHint } from '../../types/emitted-type.js';
import { type Class, nameOf } from '../class.js';
import { classValidatorProblems, missingRulesProblem } from '../foreign/foreign-rules.js';
import { lostRulesProblem } from '../foreign/nest-mapped-types.js';
import { demand } from '../problems.js';
import { defaultIfConstructible } from '../read/construction.js';
import { emittedTypeKey } from '../read/read-fields.js';
import {
  type Declared,
  declaringLineage,
  inheritedRecord,
  isDto,
  openRecord,
  type RecordedMember,
} from '../record/recorded.js';
import { KeptRules } from './kept-rules.js';
import { isGraphQlType, mappedClass } from './mapped-class.js';
import type { Mapping } from './mapping.js';

function hasDefault(target: Class, key: string): boolean {
  return defaultIfConstructible(target, key) !== undefined;
}

export function partialMember(member: RecordedMember, source: Class, key: string, mapping: Mapping): RecordedMember {
  if (member.access !== 'field') return member;
  const wasDropped = member.defaultDroppedFrom && !hasDefault(source, key);
  return {
    ...member,
    defaultDroppedFrom: wasDropped ? member.defaultDroppedFrom : source,
    partiality: mapping.partiality ?? member.partiality,
  };
}

/** The problem with a call that lacks `objectRules`, if it would carry over code that sees the whole object. */
export function objectRulesProblems(
  call: string,
  objectCode: readonly string[],
  { objectRules }: Pick<Mapping, 'objectRules'>,
): string[] {
  if (objectCode.length === 0 || objectRules) return [];
  return [
    `${call}: code of yours sees the whole object, which is now another: ${[...new Set(objectCode)].join(', ')}. ` +
      "Add { objectRules: 'keep' } if it can handle that, or { objectRules: 'drop' }.",
  ];
}

/** Joins two sources' decorators. One that both have from a common parent is kept once, and is known by its `args` object. */
function merge(first: readonly Declared[], second: readonly Declared[]): Declared[] {
  const nameIn = (entry: Declared): string => (entry.kind === 'constraint' ? entry.definition.name : entry.name);
  const twinIn = (list: readonly Declared[], entry: Declared): Declared | undefined =>
    list.find((other) => other.args === entry.args && nameIn(other) === nameIn(entry));
  return [
    ...first.map((entry) => (entry.partial ? (twinIn(second, entry) ?? entry) : entry)),
    ...second.filter((entry) => !twinIn(first, entry)),
  ];
}

/** Returns false if an earlier source has declared the member with another type. */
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

/** The decorators of class-transformer shape replies, and may hide a secret. */
function copyTransformerDecorators(target: Class, { sources, has, foreign }: Mapping): void {
  const links = new Set(sources.flatMap(declaringLineage));
  const transformer = new ClassTransformer();
  // Nest's own mapped type, if `via` names one, has copied them too, and a parent's transforms run as well as its child's.
  if (foreign) transformer.forgetTransforms(foreign);
  transformer.copy([...links], target, (key) => has(key) || key in target.prototype);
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
  copyTransformerDecorators(target, mapping);

  const objectCode: string[] = [];
  for (const source of sources) {
    const kept = new KeptRules(source, mapping);
    objectCode.push(...kept.objectCode);
    problems.push(...problemsOfSource(source, call, mapping));
    declared.splice(0, declared.length, ...merge(declared, kept.declared));
    for (const [key, given] of kept.members) {
      const member = partial ? partialMember(given, source, key, mapping) : given;
      const earlier = members.get(key);
      if (!copyEmittedType(source, target, key, member) || (earlier && earlier.access !== member.access)) {
        problems.push(`${call}: its classes declare '${key}' differently. Take it out of one with OmitType.`);
      }
      const partiality = member.partiality && (earlier ?? member).partiality;
      members.set(key, {
        ...member,
        ...earlier,
        partiality,
        declared: merge(earlier?.declared ?? [], member.declared),
      });
    }
  }

  problems.push(...objectRulesProblems(call, objectCode, mapping));
  const putBack = partial && isGraphQlType(target) ? [...members.keys()].filter((key) => hasDefault(target, key)) : [];
  for (const key of putBack) {
    problems.push(
      `${call}: GraphQL's class puts the default of '${key}' back, which would overwrite stored data. ` +
        'Make it a @Field() and let via pass omitDefaultValues on, or remove the default.',
    );
  }
  return target as new () => Result;
}
