// The interpreter turns a plan into closures, once, and runs those. Each stands for a few statements of generated code.
import type { Keyed } from '../../binding/shapes.js';
import type { ObjectPart, ValidationState } from '../runtime/validation-state.js';

/** The element that a loop over a list or record is at. */
export interface Cursor {
  /** The list, or the record's keys. */
  readonly list: readonly unknown[];
  index: number;
}

/** The variables of one call of an interpreted function. */
export class Frame {
  /** A check has ended those of its value, so the ones after it are skipped. */
  hasEnded: boolean = false;
  isSafeForUserCode: boolean = false;
  /** For a class: the object that is read, and the instance that is returned. */
  input!: Keyed;
  out!: Keyed;
  /** The instance from which a bare one gets its defaults. */
  fresh: Keyed | undefined;
  /** The fields' values, by rank. */
  readonly values: unknown[] = [];
  /** By nesting. */
  readonly cursors: Cursor[] = [];

  constructor(
    readonly state: ValidationState,
    readonly depth: number,
    readonly part: ObjectPart | undefined,
    /** The fields' statuses, by rank. */
    readonly statuses: number[] = [],
  ) {}
}

/** Takes a value, and returns it as it is afterwards. */
export type Check = (value: unknown, frame: Frame) => unknown;

export const unchanged: Check = (value) => value;

export function isMissing(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

/** Passes the value through each check, until one ends them. */
export function inTurn(...given: readonly (Check | false | undefined)[]): Check {
  const checks = given.filter((check) => check && check !== unchanged) as Check[];
  if (checks.length < 2) return checks[0] ?? unchanged;
  return (first, frame) => {
    let value = first;
    for (let index = 0; index < checks.length && !frame.hasEnded; index++)
      value = (checks[index] as Check)(value, frame);
    return value;
  };
}

/** What comes after this check runs even if it has ended early. */
export function contained(check: Check): Check {
  return (value, frame) => {
    const result = check(value, frame);
    frame.hasEnded = false;
    return result;
  };
}
