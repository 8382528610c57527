import { DeclarationError } from './declaration-error.js';

function catching<Result>(read: () => Result, onProblems: (problems: readonly string[]) => void): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DeclarationError)) throw error;
    onProblems(error.problems);
    return undefined;
  }
}

/** The result, or `undefined` for a `DeclarationError`. Each caller says where that mistake is reported instead. */
export function unlessMisdeclared<Result>(read: () => Result): Result | undefined {
  return catching(read, () => undefined);
}

/** Gathers mistakes, so that one report names them all. */
export class Problems {
  readonly #list: string[] = [];

  get all(): readonly string[] {
    return this.#list;
  }

  add(place: string, problem: string): void {
    this.#list.push(`${place}: ${problem}`);
  }

  /** Adds problems that name their own place. */
  addAll(problems: readonly string[]): void {
    this.#list.push(...problems);
  }

  /** Runs `read`, and keeps a `DeclarationError` from it as problems of `place`. */
  attempt<Result>(place: string, read: () => Result): Result | undefined {
    return catching(read, (problems) => problems.forEach((problem) => this.add(place, problem)));
  }

  /** `attempt`, for problems that name their own place or get it from a caller. */
  collect<Result>(read: () => Result): Result | undefined {
    return catching(read, (problems) => this.addAll(problems));
  }

  throwIfAny(): void {
    if (this.#list.length > 0) throw new DeclarationError(this.#list);
  }
}

/**
 * States what a declaration needs. `problem` says the fix; whoever reads the class adds its name and the field's.
 * Pass a function for a text that takes work to build, as nearly every call passes.
 */
export function demand(condition: unknown, problem: string | (() => string)): asserts condition {
  if (!condition) throw new DeclarationError(typeof problem === 'string' ? problem : problem());
}
