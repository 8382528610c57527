// Keys such as `filter[name]`, `filter.name` and `items[0].sku`, which a parser left flat. Each function gathers one
// level of them into objects, so the work is bounded by what the class declares, and not by what the client sends.
import { foldCase } from '../declaration/model/field-keys.js';
import { withSentIndexes } from './sent-as.js';
import { isKeyed, type Keyed } from './shapes.js';

/** A key's first part, and the length of the part after it if that was in brackets. */
interface Split {
  readonly head: string;
  readonly rest: string;
  readonly closedLength: number | undefined;
}

/** For each object that was gathered here: its keys whose first part was in brackets, where a dot is no separator. */
const closedLengths = new WeakMap<object, Map<string, number>>();

const INDEX = /^\d*$/;

/** Splits at the bracket or dot at `at`: `filter[name][0]` becomes `filter` and `name[0]`. */
function splitAt(key: string, at: number): Split | undefined {
  const head = key.slice(0, at);
  if (key[at] === '.')
    return at + 1 < key.length ? { head, rest: key.slice(at + 1), closedLength: undefined } : undefined;
  const close = key[at] === '[' ? key.indexOf(']', at) : -1;
  if (close < 0 || (close + 1 < key.length && key[close + 1] !== '[' && key[close + 1] !== '.')) return undefined;
  return { head, rest: key.slice(at + 1, close) + key.slice(close + 1), closedLength: close - at - 1 };
}

export function isListLike(value: Keyed): boolean {
  const keys = Object.keys(gatherElements(value));
  return keys.length > 0 && keys.every((key) => INDEX.test(key));
}

/** Indexes determine only the order, so `a[99999999]` is a list of one. A violation still names the index that was sent. */
export function elementsOf(listLike: Keyed): unknown[] {
  const indexed = gatherElements(listLike);
  const indexes = Object.keys(indexed).sort((first, second) => Number(first) - Number(second));
  return withSentIndexes(
    indexes.flatMap((index) => (index === '' ? indexed[index] : [indexed[index]])),
    indexes,
  );
}

/** Two spellings of one key are a repeated key. */
function put(holder: Keyed, key: string, value: unknown): void {
  holder[key] = key in holder ? [holder[key], value].flat() : value;
}

/** What was gathered for a name, with what was sent under the bare name. */
function joined(plain: unknown, gathered: Keyed): unknown {
  if (plain === undefined) return gathered;
  if (!isKeyed(plain))
    return Object.keys(gathered).every((key) => INDEX.test(key))
      ? [plain, elementsOf(gathered)].flat()
      : [plain, gathered];
  for (const key of Object.keys(plain)) put(gathered, key, plain[key]);
  return gathered;
}

function gather(input: Keyed, split: (key: string) => Split | undefined): Keyed {
  const keys = Object.keys(input);
  if (!keys.some((key) => key.includes('[') || key.includes('.'))) return input;
  const output = Object.create(null) as Keyed;
  const gathered = new Map<string, Keyed>();
  for (const key of keys) {
    const parts = split(key);
    if (!parts) {
      output[key] = input[key];
      continue;
    }
    let inner = gathered.get(parts.head);
    if (!inner) {
      gathered.set(parts.head, (inner = Object.create(null) as Keyed));
      closedLengths.set(inner, new Map());
    }
    put(inner, parts.rest, input[key]);
    if (parts.closedLength !== undefined) closedLengths.get(inner)?.set(parts.rest, parts.closedLength);
  }
  for (const [name, inner] of gathered) output[name] = joined(output[name], inner);
  return output;
}

function gatherElements(input: Keyed): Keyed {
  return gather(input, (key) => splitAt(key, key.search(/[.[]/)));
}

/**
 * Gathers the keys that start with one of these names, and of those with the longest. Each name says whether its field
 * can be a list or an object: `button.x` has nothing to do with a string named `button`. With `ignoresCase`, the names
 * are in lower case, and what is gathered stays under the spelling that was sent.
 */
export function gatherFields(input: Keyed, names: ReadonlyMap<string, boolean>, ignoresCase: boolean = false): Keyed {
  return gather(input, (key) => {
    const compared = ignoresCase ? foldCase(key) : key;
    if (names.has(compared)) return undefined;
    let found: Split | undefined;
    for (const [name, isContainer] of names) {
      if (name.length <= (found?.head.length ?? 0) || !compared.startsWith(name)) continue;
      if (isContainer || key[name.length] === '[') found = splitAt(key, name.length) ?? found;
    }
    return found;
  });
}

/** A bracket, or a dot with the part after it. */
const SEPARATOR = /\[|\.(?=([^.[]*))/g;

/**
 * Gathers the entries of a record of lists or objects. `isField` says whether the part after a dot belongs to the entry's
 * object, and not to its key. A key of JSON, or one that a parser has made, is whole as it stands, unless `isFlat` says
 * that the record is a whole query or form.
 */
export function gatherEntries(input: Keyed, isField: (part: string) => boolean, isFlat: boolean): Keyed {
  const lengths = closedLengths.get(input);
  if (!lengths && !isFlat) return input;
  const endOfKey = (key: string): number => {
    const value = input[key];
    const isWhole = !lengths && (typeof value === 'string' ? value.startsWith('{') : !Array.isArray(value));
    for (const { index, 1: part } of key.matchAll(SEPARATOR))
      if (part === undefined || (!isWhole && isField(part)) || (lengths && part && INDEX.test(part))) return index;
    return -1;
  };
  return gather(input, (key) => splitAt(key, lengths?.get(key) ?? endOfKey(key)));
}

/** All levels of a query or form as objects and lists, for code that has no class to go by. */
export function nestAllKeys(value: unknown, depthLeft: number): unknown {
  if (depthLeft < 0) return value;
  const inside = (inner: unknown): unknown => {
    const isList = isKeyed(inner) && isListLike(inner);
    return nestAllKeys(isList ? elementsOf(inner) : inner, depthLeft - 1);
  };
  if (Array.isArray(value)) return value.map(inside);
  if (!isKeyed(value)) return value;
  const lengths = closedLengths.get(value);
  const gathered = gather(value, (key) => splitAt(key, lengths?.get(key) ?? key.search(/[.[]/)));
  return Object.fromEntries(Object.entries(gathered).map(([key, inner]) => [key, inside(inner)]));
}
