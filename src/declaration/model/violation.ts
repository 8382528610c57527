/** The part of a request that a value came in. */
export type InputLocation = 'body' | 'query' | 'path' | 'header';

/** One thing that is wrong with the input. */
export interface Violation {
  /** Where, by the names on the wire: `items[2].sku`. The root's path is `''`. */
  readonly path: string;
  /** The same path in parts: `['items', 2, 'sku']`. */
  readonly segments: readonly (string | number)[];
  /** The decorator's name, unless its `code` option says otherwise. */
  readonly code: string;
  readonly message: string;
  /** The constraint's parameters, such as `min` and `max`. */
  readonly params: Readonly<Record<string, unknown>>;
  /** What was rejected. It is not enumerable, so that a logged violation leaks no password. */
  readonly value: unknown;
  /** Set when the value came in a request. */
  readonly in?: InputLocation;
  /** The constraint's `payload` option, if it has one. No built-in error format sends it. */
  readonly payload?: unknown;
}

/** The bound value, or all that is wrong with the input. */
export type ValidationResult<Value> =
  | { readonly valid: true; readonly value: Value; readonly violations: [] }
  | { readonly valid: false; readonly violations: Violation[] };
