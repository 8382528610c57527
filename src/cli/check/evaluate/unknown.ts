import type { Node } from 'typescript';

/** The value of an expression that cannot be determined without running the app. */
export class Unknown {
  constructor(
    readonly node: Node,
    /** The value is from a package that does not use this library, so it neither is nor applies a decorator of ours. */
    readonly isForeign: boolean = false,
  ) {}
}

/** Whether this result is unknown, and computing it may have applied decorators of ours. */
export function isOpaque(value: unknown): boolean {
  return value instanceof Unknown && !value.isForeign;
}

export function isPlainData(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) ||
    (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype)
  );
}

const MAX_DEPTH = 8;

/** Whether the value, or one in its lists and plain objects, passes the test. It runs no getter. */
export function containsMatch(value: unknown, test: (each: unknown) => boolean, depth: number = 0): boolean {
  if (test(value)) return true;
  if (!isPlainData(value) || depth > MAX_DEPTH) return false;
  return Object.keys(value).some((key) =>
    containsMatch(Object.getOwnPropertyDescriptor(value, key)?.value, test, depth + 1),
  );
}

export function containsUnknown(value: unknown): boolean {
  return containsMatch(value, (each) => each instanceof Unknown);
}
