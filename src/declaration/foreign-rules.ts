// Rules that look as if they ran, and would not: class-validator's on our classes, and ours behind Nest's mapped types.
import { type Class, construct, nameOf } from './class.js';
import { declaringLineage, isDto, ownRecord } from './recorded.js';

interface ClassValidatorStorage {
  validationMetadatas?: Map<unknown, { propertyName: string }[]> | { target: unknown; propertyName: string }[];
}

/** The fields of this class and its parents that have a decorator of class-validator. */
export function classValidatorFields(target: Class): string[] {
  const storage = (globalThis as { classValidatorMetadataStorage?: ClassValidatorStorage })
    .classValidatorMetadataStorage;
  const all = storage?.validationMetadatas;
  if (!all) return [];
  const found = declaringLineage(target).flatMap((link) =>
    Array.isArray(all) ? all.filter((entry) => entry.target === link) : (all.get(link) ?? []),
  );
  return [...new Set(found.map((entry) => entry.propertyName))];
}

/**
 * The classes that one of Nest's mapped types was made from. It keeps no reference to them, but its constructor makes
 * one of each and lists its properties, so watching that one call for a moment is the only way to learn them.
 */
function sourcesOfNestType(mapped: Class): unknown[] {
  if (ownRecord(mapped)?.mapped || !String(mapped).includes('inheritPropertyInitializers')) return [];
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

export function lostRulesProblem(target: Class): string | undefined {
  const source = declaringLineage(target).flatMap(sourcesOfNestType).find(isDto);
  return (
    source &&
    `${nameOf(target)} lost the rules of ${nameOf(source)}, which Nest's own mapped types do not copy. ` +
      "Import PartialType, PickType, OmitType and IntersectionType from 'nestjs-constraints'."
  );
}
