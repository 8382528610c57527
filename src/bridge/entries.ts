// What class-validator's decorators record. All that leans on its storage is here.
import { getMetadataStorage, type MetadataStorage, type ValidatorConstraintInterface } from 'class-validator';

export type Entry = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number] & {
  /** class-validator 0.15 brought this option. */
  validateIf?: (owner: object, value: unknown) => unknown;
};

/** Wider than `PropertyDecorator`, since most that apps write take only a string for the key. */
export type ForeignDecorator = (target: never, key: never) => unknown;

export type RuleClass = new (...args: never[]) => ValidatorConstraintInterface;

/** The storage's own list. */
function storedFor(target: object): Entry[] {
  const all = Reflect.get(getMetadataStorage(), 'validationMetadatas') as Map<unknown, Entry[]>;
  return all.get(target.constructor) ?? [];
}

/** Applies decorators as if they were written on the field in this order. */
export function decorate(decorators: readonly ForeignDecorator[], target: object, key: string): void {
  for (const decorator of decorators.toReversed()) decorator(target as never, key as never);
}

/**
 * Applies decorators to a field, and removes what they recorded in class-validator, so that it never learns of the class.
 * Their metadata for Swagger and class-transformer stays.
 */
export function takeEntries(decorators: readonly ForeignDecorator[], target: object, key: string): Entry[] {
  const before = storedFor(target).length;
  decorate(decorators, target, key);
  return storedFor(target).splice(before);
}

/** The classes that judge an entry, each with the name that its errors have. */
export function ruleClassesOf(entry: Entry): { ruleClass: RuleClass; name: string }[] {
  return getMetadataStorage()
    .getTargetValidatorConstraints(entry.constraintCls)
    .map(({ target, name }) => ({ ruleClass: target as RuleClass, name: name || entry.type }));
}
