// Rules of ours that were lost behind one of Nest's own mapped types.
import { type Class, construct, nameOf } from '../class.js';
import { declaringLineage, isDto, ownRecord } from '../record/recorded.js';

/** How each of them hands itself and a source to a function, whatever a minifier or a new version calls that. */
const INHERITING_CALL = /\(this,\s*[\w$]+[,)]/;

export function isNestType(target: Class): boolean {
  const record = ownRecord(target);
  if (record?.mapped) return false;
  const source = String(target);
  if (source.includes('inheritPropertyInitializers')) return true;
  if (
    record ||
    target.length > 0 ||
    !/^class[\s\w$]*\{\s*constructor\(\)/.test(source) ||
    !INHERITING_CALL.test(source)
  )
    return false;
  try {
    return sourcesOfNestType(target).some((each) => each !== target && each !== Object);
  } catch {
    return false;
  }
}

/**
 * The classes that one of Nest's mapped types was made from. It keeps no reference to them, but its constructor makes
 * one of each and lists its properties, so watching that one call for a moment is the only way to learn them.
 */
function sourcesOfNestType(mapped: Class): unknown[] {
  const sources: unknown[] = [];
  const original = Object.getOwnPropertyNames;
  const watching = Reflect.set(Object, 'getOwnPropertyNames', (value: object): string[] => {
    sources.push(value.constructor);
    return original(value);
  });
  try {
    if (watching) construct(mapped);
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', original);
  }
  return sources;
}

/** Nest's constructor swallows what that of a source throws, and the source is then never seen. Nor is it if the watch fails. */
function hasUnseenSource(mapped: Class, seen: readonly unknown[]): boolean {
  if (seen.length === 0) return true;
  // An intersection is named after all of its sources.
  const names = seen.map((source) => (source as Class).name).toSorted((first, second) => second.length - first.length);
  return (
    mapped.name.startsWith('Intersection') &&
    names.reduce((rest, name) => rest.replaceAll(name, ''), mapped.name.slice('Intersection'.length)) !== ''
  );
}

/** Whether it is, or extends, one of Nest's mapped types that may have been made from a class with rules. */
export function mayHaveLostRules(target: Class): boolean {
  return declaringLineage(target)
    .filter(isNestType)
    .some((mapped) => hasUnseenSource(mapped, sourcesOfNestType(mapped)));
}

export function lostRulesProblem(target: Class): string | undefined {
  const fix = "Import PartialType, PickType, OmitType and IntersectionType from 'nestjs-constraints'.";
  for (const mapped of declaringLineage(target).filter(isNestType)) {
    const sources = sourcesOfNestType(mapped);
    const source = sources.find(isDto);
    if (source)
      return `${nameOf(target)} lost the rules of ${nameOf(source)}, which Nest's own mapped types do not copy. ${fix}`;
    const inner = sources
      .filter((each): each is Class => typeof each === 'function')
      .flatMap(declaringLineage)
      .filter(isNestType);
    if (isDto(target) && [mapped, ...inner].some((each) => hasUnseenSource(each, sourcesOfNestType(each)))) {
      return `${nameOf(target)} extends one of Nest's own mapped types, of a class whose constructor throws without arguments, so that class's fields and rules are lost. ${fix}`;
    }
  }
  return undefined;
}
