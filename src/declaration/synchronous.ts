import { DeclarationError } from './declaration-error.js';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Lets go of a promise that nobody will await, so that its rejection cannot end the process. */
export function abandon(result: unknown): void {
  if (isPromise(result)) result.then(undefined, () => undefined);
}

/** The result of user code that must be synchronous. A promise is truthy, and must never be taken for a pass. */
export function synchronous<Result>(result: Result, problem: string): Result {
  if (!isPromise(result)) return result;
  abandon(result);
  throw new DeclarationError(problem);
}
