// One piece of code serves the sync and the async forms: it makes a promise only once a rule has returned one.
import { DeclarationError } from './declaration-error.js';

export type Eventually<Value> = Value | Promise<Value>;

export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | undefined)?.then === 'function';
}

export function after<Value, Next>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Next>,
): Eventually<Next> {
  return isPromise(value) ? Promise.resolve(value as Promise<Value>).then(next) : next(value as Value);
}

/** Lets go of a promise that nobody will await, so that its rejection cannot end the process. */
function abandon(result: unknown): void {
  if (isPromise(result)) result.then(undefined, () => undefined);
}

/** Starts `work` on every item, and returns the results in the items' order. */
export function together<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Eventually<Result>,
): Eventually<Result[]> {
  const results: Eventually<Result>[] = [];
  try {
    for (const item of items) results.push(work(item));
  } catch (error) {
    results.forEach(abandon);
    throw error;
  }
  return results.some(isPromise) ? Promise.all(results) : (results as Result[]);
}

/** Whether `test` holds for some item. It tries them one after the other, and stops at the first. */
export function someInTurn<Item>(
  items: readonly Item[],
  test: (item: Item) => Eventually<boolean>,
  from = 0,
): Eventually<boolean> {
  for (let index = from; index < items.length; index++) {
    const verdict = test(items[index] as Item);
    if (verdict === true) return true;
    if (verdict !== false) return after(verdict, (holds) => holds || someInTurn(items, test, index + 1));
  }
  return false;
}

/** The result of user code that must be synchronous. A promise is truthy, and must never be taken for a pass. */
export function synchronous<Result>(result: Result, problem: string): Result {
  if (!isPromise(result)) return result;
  abandon(result);
  throw new DeclarationError(problem);
}
