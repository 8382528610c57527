import type { Params } from '../../declaration/model/rule-body.js';
import type { InputLocation, Violation } from '../../declaration/model/violation.js';

/** Where a value came from. */
export interface Origin {
  /** What stands for the path `''` in an error body. */
  readonly rootName: string | undefined;
  readonly in?: InputLocation | undefined;
}

/** The value is behind a getter so that a log does not show it: defining a property as not enumerable costs more than all the rest. */
export class ReportedViolation implements Violation {
  declare readonly path: string;
  declare readonly segments: readonly (string | number)[];
  declare readonly code: string;
  declare message: string;
  declare readonly params: Params;
  declare readonly in?: InputLocation;
  declare payload?: unknown;
  readonly #value: unknown;
  readonly #origin: Origin;

  constructor(
    path: string,
    segments: readonly (string | number)[],
    code: string,
    message: string,
    params: Params,
    value: unknown,
    origin: Origin,
  ) {
    this.path = path;
    this.segments = segments;
    this.code = code;
    this.message = message;
    this.params = params;
    if (origin.in !== undefined) this.in = origin.in;
    this.#value = value;
    this.#origin = origin;
  }

  get value(): unknown {
    return this.#value;
  }

  static rootNameOf(violation: object): string | undefined {
    return #origin in violation ? violation.#origin.rootName : undefined;
  }
}
