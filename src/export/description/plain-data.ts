import { isDate, isPlainObject } from '../../binding/shapes.js';

function plainValue(value: unknown, parents: readonly unknown[]): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  // JSON has no -0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : String(value);
  if (typeof value === 'bigint') return String(value);
  if (value instanceof RegExp) return value.source;
  if (isDate(value)) return value.toISOString();
  if (parents.includes(value)) return undefined;
  if (Array.isArray(value)) return Array.from(value, (element) => plainValue(element, [...parents, value]) ?? null);
  return isPlainObject(value) ? plainData(value, parents) : undefined;
}

/** A copy that JSON keeps as it is. Bigints, dates and patterns become text; functions, instances and cycles are left out. */
export function plainData(record: object, parents: readonly unknown[] = []): Record<string, unknown> {
  const entries = Object.entries(record).map(([key, value]) => [key, plainValue(value, [...parents, record])] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
