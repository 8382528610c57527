import { concatMap, isObservable } from 'rxjs';

/** What `check` makes of a result, or of each value that an Observable gives, in their order. */
export function mapEmitted(result: unknown, check: (value: unknown) => unknown): unknown {
  return isObservable(result) ? result.pipe(concatMap(async (value) => check(value))) : check(result);
}
