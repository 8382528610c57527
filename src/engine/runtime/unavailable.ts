/**
 * Stands for a value that a rule cannot be asked about. With `only` or `base`, reading such a value throws this, and
 * the rule that read it is skipped.
 */
export const UNAVAILABLE: Error = Object.freeze(
  new Error('A rule read a field that is missing or invalid, or a stored row that was not loaded.'),
);

/** The result of `read`, or `fallback` if it needs a value that is unavailable. */
export function unlessUnavailable<Result, Fallback>(read: () => Result, fallback: Fallback): Result | Fallback {
  try {
    return read();
  } catch (error) {
    if (error !== UNAVAILABLE) throw error;
    return fallback;
  }
}
