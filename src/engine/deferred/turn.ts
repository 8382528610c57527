/**
 * A task's position among work that runs in steps, such as the stages of a sequence: its step in each, from the
 * outermost. Work that another task has to wait for always has an earlier turn.
 */
export type Turn = readonly number[];

export const FIRST_TURN: Turn = [];

/** The step of `resultOf` values, which comes before all other work of the value that holds them. */
export const RESULTS_STEP: number = -1;

/** A task that is in no step has its turn with step 0. */
export function isEarlier(first: Turn, second: Turn): boolean {
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    const [own = 0, other = 0] = [first[index], second[index]];
    if (own !== other) return own < other;
  }
  return false;
}
