// Lists and objects as a query or a form spells them. Each function gives back what it cannot read, for the type check to refuse.
import { parseJson } from './json-text.js';
import { isKeyed } from './shapes.js';

type Keyed = Record<string, unknown>;

const INDEX = /^\d*$/;

function emptyKeyed(): Keyed {
  return Object.create(null) as Keyed;
}

function isListLike(value: Keyed): boolean {
  const keys = Object.keys(value);
  return keys.length > 0 && keys.every((key) => INDEX.test(key));
}

/** `filter[name][0]` as `filter` and `name[0]`. */
function splitKey(key: string): [head: string, rest: string] | undefined {
  const open = key.indexOf('[');
  const close = open < 0 ? -1 : key.indexOf(']', open);
  if (close < 0 || (close < key.length - 1 && key[close + 1] !== '[')) return undefined;
  return [key.slice(0, open), key.slice(open + 1, close) + key.slice(close + 1)];
}

/**
 * Gathers keys such as `filter[name]`, which the parser left flat, into objects. It opens one level, so the work
 * is bounded by what the class declares, not by what the client sends. With `names`, other keys stay as they are.
 */
export function gatherBrackets(input: Keyed, names?: ReadonlySet<string>): Keyed {
  const keys = Object.keys(input);
  if (!keys.some((key) => key.includes('['))) return input;
  const output = emptyKeyed();
  const gathered = new Map<string, Keyed>();
  for (const key of keys) {
    const parts = names?.has(key) ? undefined : splitKey(key);
    if (!parts || names?.has(parts[0]) === false) {
      output[key] = input[key];
      continue;
    }
    const inner = gathered.get(parts[0]) ?? emptyKeyed();
    gathered.set(parts[0], inner);
    inner[parts[1]] = input[key];
  }
  for (const [name, inner] of gathered) {
    const plain = output[name];
    if (plain === undefined) output[name] = inner;
    else output[name] = isListLike(inner) ? [plain, readTextList(inner, false)].flat() : [plain, inner];
  }
  return output;
}

/** Indexes give only the order, so `a[99999999]` is a list of one. */
export function readTextList(raw: unknown, takesJson: boolean): unknown {
  if (Array.isArray(raw)) return raw;
  if (typeof raw === 'string') return takesJson && raw.trimStart().startsWith('[') ? (parseJson(raw) ?? raw) : [raw];
  if (!isKeyed(raw)) return [raw];
  const indexed = gatherBrackets(raw);
  if (!isListLike(indexed)) return [raw];
  return Object.keys(indexed)
    .sort((first, second) => Number(first) - Number(second))
    .flatMap((index) => (index === '' ? indexed[index] : [indexed[index]]));
}

export function readTextObject(raw: unknown): unknown {
  const parsed = typeof raw === 'string' ? parseJson(raw) : undefined;
  return isKeyed(parsed) ? parsed : raw;
}

export function splitText(raw: unknown, separator: string): unknown {
  if (typeof raw === 'string') return raw === '' ? [] : raw.split(separator);
  if (!Array.isArray(raw)) return raw;
  return raw.flatMap((element: unknown) => (typeof element === 'string' ? element.split(separator) : [element]));
}
