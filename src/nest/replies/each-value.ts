import { isObservable } from 'rxjs';
// 'rxjs' itself exports the operators only from 7.2 on.
import { concatMap } from 'rxjs/operators';

/** What `check` makes of a result, or of each value that an Observable emits, in order. */
export function mapEmitted(result: unknown, check: (value: unknown) => unknown): unknown {
  return isObservable(result) ? result.pipe(concatMap(async (value) => check(value))) : check(result);
}
