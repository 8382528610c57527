import type { Class } from '../../declaration/class.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import { declaringClasses, methodOf, noteDeclaringClass } from '../../declaration/record/declaring-classes.js';
import { ownRecord } from '../../declaration/record/recorded.js';
import { emittedTypesOf, hasHandlers, isController, membersOf } from '../metadata/handler-metadata.js';
import { registry, wrapOnPrototype } from './prototype-wrappers.js';
import { recordedReturns } from './returns.decorator.js';

const VALIDATED = Symbol.for('nestjs-constraints.validated');

interface RecordedValidated {
  readonly method: string | symbol | undefined;
  readonly index: number | undefined;
  readonly groups: readonly Group[];
}

function recordedOn(target: object): readonly RecordedValidated[] {
  return (Reflect.getOwnMetadata(VALIDATED, target) as RecordedValidated[] | undefined) ?? [];
}

/**
 * Activates groups for a controller, a handler or one parameter. They add up, and `Default` always runs. On a provider
 * or one of its methods it also checks the arguments of each call, and a failure throws a `ConstraintViolationError`.
 */
export function Validated(...groups: Group[]): ClassDecorator & MethodDecorator & ParameterDecorator {
  return (target: object, method?: string | symbol, place?: unknown): void => {
    const owner = typeof target === 'function' ? target : target.constructor;
    if (method !== undefined) noteDeclaringClass(owner as Class, method);
    const entry: RecordedValidated = { method, index: typeof place === 'number' ? place : undefined, groups };
    Reflect.defineMetadata(VALIDATED, [...recordedOn(owner), entry], owner);
    // A class decorator runs after those of all methods. Any other has to wait, as the compiler redefines its method next.
    if (method === undefined) wrapMethods(owner as Class);
    else registry().pending.add(owner as Class);
  };
}

/**
 * Whether `@Validated` is declared on the class or on this method. Without a method, whether it is declared anywhere.
 */
export function isValidated(target: Class, method?: string): boolean {
  return declaringClasses(target, method)
    .flatMap(recordedOn)
    .some((each) => method === undefined || (each.method ?? method) === method);
}

/** The groups for one parameter, and whether it has a `@Validated` of its own. An override keeps those of its parents. */
export function validatedGroups(
  target: Class,
  method: string,
  index: number,
): { groups: Group[]; hasOwnValidated: boolean } {
  const recorded = declaringClasses(target, method)
    .flatMap(recordedOn)
    .filter((each) => (each.method ?? method) === method && (each.index ?? index) === index);
  return {
    groups: readGroups(recorded.flatMap(({ groups }) => groups)),
    hasOwnValidated: recorded.some((each) => each.index === index),
  };
}

/** The members that have a `@Validated` on themselves or on a parameter. */
export function validatedMembers(target: Class): (string | symbol)[] {
  return [
    ...new Set(declaringClasses(target).flatMap((link) => recordedOn(link).flatMap(({ method }) => method ?? []))),
  ];
}

/** Whether `@Validated` makes the class check its calls. On one with handlers it only activates groups. */
export function checksCalls(target: Class): boolean {
  if (isController(target)) return false;
  // A mixin may have copied a method, and its `@Validated`, to a class that has none.
  return (isValidated(target) || membersOf(target).some((name) => isValidated(target, name))) && !hasHandlers(target);
}

function mayHaveRules(target: Class, name: string): boolean {
  return (
    emittedTypesOf(target, name) !== undefined ||
    recordedReturns(target, name).length > 0 ||
    declaringClasses(target, name).some((link) => ownRecord(link)?.parameters.has(name))
  );
}

/** The methods that `@Validated` covers and that have a decorator. It reads no DTO, so it is safe in an import cycle. */
export function validatedMethods(target: Class): string[] {
  return membersOf(target).filter(
    (name) => methodOf(target, name) && isValidated(target, name) && mayHaveRules(target, name),
  );
}

/** The prototype that instances take a method from, and then those that `super` reaches and that may have rules for it. */
export function holdersOf(target: Class, name: string): object[] {
  const holders: object[] = [];
  for (let link = target.prototype as object | null; link; link = Reflect.getPrototypeOf(link)) {
    const isMethod = typeof Object.getOwnPropertyDescriptor(link, name)?.value === 'function';
    if (isMethod && (holders.length === 0 || mayHaveRules(link.constructor as Class, name))) holders.push(link);
  }
  return holders;
}

/** Wraps a service's methods on their prototypes. It returns false if one of those is frozen. */
export function wrapMethods(target: Class): boolean {
  if (hasHandlers(target)) return true;
  return validatedMethods(target)
    .flatMap((name) => holdersOf(target, name).map((holder) => wrapOnPrototype(holder, name)))
    .every(Boolean);
}

/** Call this before a factory runs, as a factory may construct any class. */
export function wrapPendingMethods(): void {
  const { pending } = registry();
  for (const target of pending) wrapMethods(target);
  pending.clear();
}
