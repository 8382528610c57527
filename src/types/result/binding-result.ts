import { isKeyed } from '../../binding/shapes.js';
import type { ValidationResult, Violation } from '../../declaration/model/violation.js';
import { isUpload } from '../file/upload.js';

/** What `resultOf` binds to: the result that `validate` would return, with paths that start at this value. */
export type BindingResult<Value> = ValidationResult<Value> & {
  /** What was sent. It is not enumerable, as it may hold a password. That of an invalid result has no files. */
  readonly input: unknown;
};

/** No client can send a symbol, so this marks a result in every copy of the package. */
const IS_RESULT = Symbol.for('nestjs-constraints.bindingResult');

/** The parser's objects for the files of invalid results, which no handler gets. */
export const droppedFiles: WeakSet<object> = new WeakSet();

/** The containers on the way to a file are copied, and the rest is shared. */
function withoutFiles(value: unknown, depthLeft: number, seen = new Map<object, unknown>()): unknown {
  if (isUpload(value)) return void droppedFiles.add(Object(value.raw) as object);
  if (depthLeft === 0 || !(Array.isArray(value) || isKeyed(value))) return value;
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  const entries = Object.entries(value);
  const kept = entries.flatMap(([key, each]) => {
    const inner = withoutFiles(each, depthLeft - 1, seen);
    return inner === undefined && each !== undefined ? [] : [[key, inner]];
  });
  if (kept.length === entries.length && kept.every(([, each], index) => Object.is(each, entries[index]?.[1])))
    return value;
  seen.set(value, Array.isArray(value) ? kept.map(([, each]) => each) : Object.fromEntries(kept));
  return seen.get(value);
}

/** `input` is behind a getter, because defining a property as not enumerable costs more than checking a small row. */
export class Result {
  declare valid: boolean;
  declare value?: unknown;
  declare violations: Violation[];
  #input: unknown;

  /** It is invalid until `accept` is called. */
  constructor(input: unknown) {
    this.valid = false;
    this.violations = [];
    this.#input = input;
  }

  get input(): unknown {
    return this.#input;
  }

  get [IS_RESULT](): true {
    return true;
  }

  static accept(result: Result, value: unknown): Result {
    result.valid = true;
    result.value = value;
    return result;
  }

  static refuse(result: Result, violations: Violation[], maxDepth: number): void {
    result.violations = violations;
    result.#input = withoutFiles(result.#input, maxDepth);
  }
}

export function isResult(value: unknown): value is Result {
  return typeof value === 'object' && value !== null && IS_RESULT in value;
}
