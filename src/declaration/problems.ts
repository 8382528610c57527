import { DeclarationError } from './declaration-error.js';

/** Gathers mistakes, so that one report names them all. */
export class Problems {
  readonly #list: string[] = [];

  add(place: string, problem: string): void {
    this.#list.push(place ? `${place}: ${problem}` : problem);
  }

  /** Runs `read`, and keeps a `DeclarationError` from it as problems of `place`. Pass `''` if they name their own. */
  attempt<Result>(place: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof DeclarationError)) throw error;
      for (const problem of error.problems) this.add(place, problem);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.#list.length > 0) throw new DeclarationError(this.#list);
  }
}

/** States what a declaration needs. `problem` says the fix; whoever reads the class adds its name and the field's. */
export function demand(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new DeclarationError(problem);
}
