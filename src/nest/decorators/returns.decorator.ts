import type { Class } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import { demand } from '../../declaration/problems.js';
import { declaringClasses, noteDeclaringClass } from '../../declaration/record/declaring-classes.js';
import type { FieldType } from '../../declaration/record/type-reference.js';

const RETURNS = Symbol.for('nestjs-constraints.returns');

/** The last argument of `@Returns`. */
export interface ReturnsOptions {
  /** The groups that run besides `Default`. */
  groups?: readonly Group[];
  /** The result may be null or nothing. */
  optional?: boolean;
}

/** A `@Returns` as it was written. */
export interface RecordedReturns {
  readonly type: unknown;
  readonly options: unknown;
}

/**
 * Checks a handler's result, and over HTTP sends only the declared fields, as binding would read them. A failure is
 * a bare 500. On other transports, and on the method of a `@Validated` provider, it only checks.
 */
export function Returns(type: () => FieldType, options?: ReturnsOptions): MethodDecorator {
  return (target, method) => {
    demand(
      typeof target !== 'function',
      '@Returns goes on a handler or on a method of a provider, not on a class or a static method.',
    );
    const owner = target.constructor as Class;
    noteDeclaringClass(owner, method);
    const earlier = (Reflect.getOwnMetadata(RETURNS, owner, method) as RecordedReturns[] | undefined) ?? [];
    Reflect.defineMetadata(RETURNS, [...earlier, { type, options }], owner, method);
  };
}

/** The method's `@Returns` decorators, from the nearest class that has any. An override keeps its parent's. */
export function recordedReturns(target: Class, method: string): readonly RecordedReturns[] {
  const own = (link: Class): RecordedReturns[] | undefined =>
    Reflect.getOwnMetadata(RETURNS, link, method) as RecordedReturns[] | undefined;
  return declaringClasses(target, method).map(own).find(Boolean) ?? [];
}
