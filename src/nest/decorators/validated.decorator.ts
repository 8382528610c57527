import type { Class } from '../../declaration/class.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import { declaringClasses, noteDeclaringClass } from '../../declaration/record/declaring-classes.js';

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
 * Switches groups on for a controller, a handler or one parameter. They add up, and `Default` always runs. On a provider
 * or one of its methods it also has the arguments of each call checked, and a failure throws a `ConstraintViolationError`.
 */
export function Validated(...groups: Group[]): ClassDecorator & MethodDecorator & ParameterDecorator {
  return (target: object, method?: string | symbol, place?: unknown): void => {
    const owner = typeof target === 'function' ? target : target.constructor;
    if (method !== undefined) noteDeclaringClass(owner as Class, method);
    const entry: RecordedValidated = { method, index: typeof place === 'number' ? place : undefined, groups };
    Reflect.defineMetadata(VALIDATED, [...recordedOn(owner), entry], owner);
  };
}

/** Whether it stands on the class, or else on this method. Without a method, whether it stands anywhere. */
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
