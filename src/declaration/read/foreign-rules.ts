// Rules that look as if they ran, and would not: class-validator's on our classes, and ours behind Nest's mapped types.
import { type Class, construct, nameOf } from '../class.js';
import { declaringLineage, isDto, ownRecord } from '../record/recorded.js';

interface ClassValidatorEntry {
  target: unknown;
  propertyName: string;
  type: string;
}

interface ClassValidatorStorage {
  validationMetadatas?: Map<unknown, ClassValidatorEntry[]> | ClassValidatorEntry[];
}

function isNestType(target: Class): boolean {
  return !ownRecord(target)?.mapped && String(target).includes('inheritPropertyInitializers');
}

function classValidatorEntries(target: Class): ClassValidatorEntry[] {
  const storage = (globalThis as { classValidatorMetadataStorage?: ClassValidatorStorage })
    .classValidatorMetadataStorage;
  const all = storage?.validationMetadatas;
  // A mapped type of ours has looked at its sources already.
  if (!all || ownRecord(target)?.mapped) return [];
  const entries = Array.isArray(all) ? all.filter((entry) => entry.target === target) : (all.get(target) ?? []);
  // Nest's `PartialType` adds `IsOptional` by itself, wherever class-validator is installed.
  return entries.filter(({ type }) => type !== 'conditionalValidation' || !isNestType(target));
}

/** The fields of this class and its parents that have a decorator of class-validator. */
export function classValidatorFields(target: Class): string[] {
  const entries = declaringLineage(target).flatMap(classValidatorEntries);
  return [...new Set(entries.map((entry) => entry.propertyName))];
}

/** One for each field of this class and its parents that has a decorator of class-validator. */
export function classValidatorProblems(target: Class, isWanted: (key: string) => boolean = () => true): string[] {
  return classValidatorFields(target)
    .filter(isWanted)
    .map(
      (key) =>
        `${nameOf(target)}.${key}: it has a decorator of class-validator, which would not run. ` +
        "Import all of this class's from 'nestjs-constraints'.",
    );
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

/** Nest's constructor swallows what that of a source throws, and the source is then never seen. */
function hasUnseenSource(mapped: Class, seen: readonly unknown[]): boolean {
  if (seen.length === 0) return true;
  // An intersection is named after all of its sources.
  const names = seen.map((source) => (source as Class).name).toSorted((first, second) => second.length - first.length);
  return (
    mapped.name.startsWith('Intersection') &&
    names.reduce((rest, name) => rest.replaceAll(name, ''), mapped.name.slice('Intersection'.length)) !== ''
  );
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

/** TypeScript emits `Function` for a class whose import it erased. */
export function erasedClassProblem(emitted: unknown): string | undefined {
  return typeof emitted === 'function' && emitted.name === 'Function'
    ? "its class is gone at run time, as after 'import type'. Import the class without 'type'."
    : undefined;
}

/** For a class without our rules: why it has none, if the programmer must believe that it has. */
export function missingRulesProblem(target: unknown): string | undefined {
  if (typeof target !== 'function') return undefined;
  const hidden = erasedClassProblem(target) ?? lostRulesProblem(target as Class);
  if (hidden !== undefined || classValidatorFields(target as Class).length === 0) return hidden;
  return (
    `${nameOf(target as Class)} has only the rules of class-validator, which would not run here. ` +
    "Import its decorators from 'nestjs-constraints'."
  );
}
