export type Keyed = Record<string, unknown>;

/** A real date, from this realm or another. */
export function isDate(value: unknown): value is Date {
  if (typeof value !== 'object' || value === null) return false;
  const isDateObject = value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
  return isDateObject && !Number.isNaN((value as Date).getTime());
}

/** An object that is nothing but its keys: not a list, a `Map`, a `Date` or a buffer. */
export function isKeyed(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** An object literal, from this realm or another, and no instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isKeyed(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** Whether an object's data is not in its keys, as with a promise, a `Map` or a `URLSearchParams`. */
export function isOpaque(value: object): boolean {
  if (typeof (value as { then?: unknown }).then === 'function') return true;
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Object]' || tag === '[object Error]') return false;
  return ArrayBuffer.isView(value) || tag === '[object String]' || Object.keys(value).length === 0;
}

/** The keys of a client's object, except the one that could change a prototype. */
export function safeKeys(value: object): string[] {
  const keys = Object.keys(value);
  return Object.hasOwn(value, '__proto__') ? keys.filter((key) => key !== '__proto__') : keys;
}

/** How many elements a list has, or how many keys a record. */
export function countOf(container: object): number {
  return Array.isArray(container) ? container.length : safeKeys(container).length;
}
