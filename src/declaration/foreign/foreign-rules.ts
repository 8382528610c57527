// Rules that look as if they ran, and would not: class-validator's, and ours on a class that has lost them.
import { type Class, nameOf } from '../class.js';
import { demand } from '../problems.js';
import { declaringLineage, ownRecord } from '../record/recorded.js';
import { isNestType, lostRulesProblem } from './nest-mapped-types.js';

interface ClassValidatorEntry {
  target: unknown;
  propertyName: string;
  type: string;
}

interface ClassValidatorStorage {
  validationMetadatas?: Map<unknown, ClassValidatorEntry[]> | ClassValidatorEntry[];
}

function classValidatorEntries(target: Class): ClassValidatorEntry[] {
  const storage = (globalThis as { classValidatorMetadataStorage?: ClassValidatorStorage })
    .classValidatorMetadataStorage;
  const all = storage?.validationMetadatas;
  // A mapped type of ours has looked at its sources already.
  if (!storage || ownRecord(target)?.mapped) return [];
  demand(
    Array.isArray(all) || typeof all?.get === 'function',
    'this version of class-validator keeps its rules where nestjs-constraints cannot see them. Use 0.14 or 0.15, or update nestjs-constraints.',
  );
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
