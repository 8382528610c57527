// Tasks run independently, except that a batched rule waits until no other work can add a value to its batch.
import { after, type Eventually, together } from '../../declaration/eventually.js';

/** Work that can go on once the open batches have their verdicts. */
export class Paused<Value> {
  constructor(readonly resume: () => Outcome<Value>) {}
}

export type Outcome<Value> = Eventually<Value | Paused<Value>>;

/** `after`, for work that may pause. */
export function andThen<Value, Next>(outcome: Outcome<Value>, next: (value: Value) => Outcome<Next>): Outcome<Next> {
  return after(outcome, (value) =>
    value instanceof Paused ? new Paused(() => andThen(value.resume(), next)) : next(value),
  );
}

/** Starts `work` on every item, and passes the results to `next` in the items' order. */
export function afterAll<Item, Result, Next>(
  items: readonly Item[],
  work: (item: Item) => Outcome<Result>,
  next: (results: Result[]) => Outcome<Next>,
): Outcome<Next> {
  const resume = (result: Result | Paused<Result>): Outcome<Result> =>
    result instanceof Paused ? result.resume() : result;
  return after(together(items, work), (results) =>
    results.some((result) => result instanceof Paused)
      ? new Paused(() => afterAll(results, resume, next))
      : next(results as Result[]),
  );
}
