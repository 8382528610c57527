// "Given" is neither null nor absent: `0`, `false` and `""` are given.

export function isGiven<Value>(value: Value): value is NonNullable<Value> {
  return value !== null && value !== undefined;
}

export function countGiven(values: readonly unknown[], start: number = 0, end: number = values.length): number {
  let count = 0;
  for (let index = start; index < end; index++) if (isGiven(values[index])) count++;
  return count;
}

/** Through `PartialType`, a field that was not sent may hold a stored value, so "at least one" cannot be required. */
export function mayBeStored(values: readonly unknown[], partial: boolean): boolean {
  return partial && values.includes(undefined);
}
