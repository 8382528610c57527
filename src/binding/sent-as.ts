// What is known of how an object or a list was sent, once it has been put into the form that binding reads. The notes
// are kept apart from the values, so that pipes and handlers see plain data.
import type { Class } from '../declaration/class.js';

export interface SentAs {
  /** The key or index that the client sent, by the field's main name or the element's position. */
  readonly keys?: ReadonlyMap<string | number, string | number>;
  /** The main names of the fields that were sent under two spellings. */
  readonly repeated?: ReadonlySet<string>;
  /** The value was a JSON part of a multipart body, so the JSON rules read it. */
  readonly isJson?: boolean;
  /** For a JSON part that could not be read: the variant of the `Type` message that says why. */
  readonly problem?: string;
  /** What a union's function picked for the object, while it still had the keys that were sent. */
  readonly variant?: Class;
}

const notes = new WeakMap<object, SentAs>();

export function sentAs(value: unknown): SentAs | undefined {
  return notes.get(value as object);
}

/** Adds to what is known of `value`, and returns it. */
export function noteSentAs<Value extends object>(value: Value, note: SentAs | undefined): Value {
  if (note) notes.set(value, { ...notes.get(value), ...note });
  return value;
}

/** The key or index under which the client sent this field or element of `holder`. */
export function sentKey<Key extends string | number>(holder: unknown, key: Key): Key {
  return (sentAs(holder)?.keys?.get(key) ?? key) as Key;
}

/** Notes the indexes that a list's elements had, which have gaps once a form's row has been deleted. */
export function withSentIndexes<Element>(list: Element[], digits: readonly string[]): Element[] {
  const indexes = digits.map((each) => (each === '' ? NaN : Number(each)));
  const hasGaps = indexes.some((index, position) => index !== position);
  const areKnown = indexes.length === list.length && indexes.every(Number.isSafeInteger);
  return hasGaps && areKnown ? noteSentAs(list, { keys: new Map(indexes.entries()) }) : list;
}

/** Copies the notes from a value to a pipe's copy of it, and from each nested value that is still in its place. */
export function carryNotes(original: unknown, copy: unknown, depthLeft: number): void {
  if (original === copy || depthLeft < 0 || Object(original) !== original || Object(copy) !== copy) return;
  if (ArrayBuffer.isView(original) || Array.isArray(original) !== Array.isArray(copy)) return;
  if (Array.isArray(original) && original.length !== (copy as unknown[]).length) return;
  noteSentAs(copy as object, sentAs(original));
  for (const [key, inner] of Object.entries(original as object))
    if (Object.hasOwn(copy as object, key)) carryNotes(inner, Reflect.get(copy as object, key), depthLeft - 1);
}
