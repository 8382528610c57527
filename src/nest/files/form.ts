// A multipart body as a parameter is to be bound from it: plain fields, and each file under its field's name.
import { withSentIndexes } from '../../binding/sent-as.js';
import { isKeyed, isPlainObject, type Keyed } from '../../binding/shapes.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { indexesIn, MAX_NAME_LENGTH } from '../parameters/sent-indexes.js';
import type { HttpRequest } from '../request/request.js';
import { eachOf, isPart, partText } from './attached-parts.js';
import { isAttachedFile } from './parsed-files.js';
import { targetsOf } from './part-targets.js';
import { asUtf8, listAt, sentFormOf } from './sent-parts.js';

type Entry = [key: string, value: unknown];

const OBJECT_KINDS: readonly string[] = ['dto', 'union', 'record'];
/** The client chooses a name's depth. What lies past this stays as the parser left it. */
const MAX_DEPTH = 64;

/**
 * An object without a prototype, so that a part named `__proto__` is a key like any other. Two values of one key are a
 * repeat.
 */
function bareObject(entries: Iterable<Readonly<Entry>>): Keyed {
  const object = Object.create(null) as Keyed;
  for (const [key, value] of entries) object[key] = key in object ? [object[key], value].flatMap(eachOf) : value;
  return object;
}

const loneOrList = (values: unknown[]): unknown => (values.length === 1 ? values[0] : values);

/**
 * For a route without files: the text of `@fastify/multipart`'s parts. A field that takes an object or converts its
 * input keeps the part, which it may have been written for.
 */
export function withPlainText(body: Keyed, { input, name }: BoundParameter): Keyed {
  if (Object.values(body).every((value) => partText(value) === value)) return body;
  const takesPart = (key: string): boolean =>
    targetsOf(key, input, name).some(({ kind }) => kind === 'any' || OBJECT_KINDS.includes(kind));
  return bareObject(Object.entries(body).map(([key, value]) => [key, takesPart(key) ? value : partText(value)]));
}

/** The body without these parts, and without the keys that had no other. */
export function withoutParts(body: Keyed, isLeftOut: (part: unknown) => boolean): Keyed {
  const entries = Object.entries(body).flatMap(([key, value]): Entry[] => {
    if (!eachOf(value).some(isLeftOut)) return [[key, value]];
    const others = eachOf(value).filter((each) => !isLeftOut(each));
    return others.length === 0 ? [] : [[key, loneOrList(others)]];
  });
  return bareObject(entries);
}

/** The fields that are no files. */
export function textFieldsOf(body: Keyed): Keyed {
  return bareObject(Object.entries(withoutParts(body, isAttachedFile)).map(([key, value]) => [key, partText(value)]));
}

/** `a` and `a[0]`, for `a[0][b]`. */
function outerNamesOf(name: string): string[] {
  return Array.from(name.slice(0, MAX_NAME_LENGTH).matchAll(/[.[]/g), ({ index }) => name.slice(0, index));
}

/**
 * The text and the files of one name, in the order in which they were sent. Text stays where only a file may be, for the
 * type check to refuse. Empty text is a form's way to send nothing.
 */
function inSentOrder(texts: unknown[], uploads: readonly unknown[], kinds: readonly string[]): unknown[] {
  const isMatched =
    kinds.filter((kind) => kind === 'text').length === texts.length &&
    kinds.filter((kind) => kind === 'file').length === uploads.length;
  const [text, file] = [texts.values(), uploads.values()];
  const values = isMatched
    ? kinds.map((kind) => (kind === 'text' ? text : file).next().value as unknown)
    : [...texts, ...uploads];
  return values.filter((value) => value !== '');
}

/**
 * `fields` with the values of the file parts, and with what multer and Nest's interceptors lose put back. They read names as Latin-1, make a
 * list of `quantity[42]` and close its gaps, and nest the text `items[2][title]` but not the file `items[2][photo]`.
 * Binding joins those two where the list has its indexes as keys. If nothing changes, it returns `fields` itself.
 */
export function formAsSent(
  fields: Keyed,
  files: readonly Readonly<Entry>[],
  { input, name: parameterName }: BoundParameter,
  request: HttpRequest,
): Keyed {
  const { parts } = sentFormOf(request);
  const [uploads, kinds] = [new Map<string, unknown[]>(), new Map<string, string[]>()];
  for (const [fieldName, value] of files) listAt(uploads, fieldName).push(value);
  for (const { name, kind } of parts) if (kind !== 'blank' && uploads.has(name)) listAt(kinds, name).push(kind);
  const aroundFiles = new Set([...uploads.keys()].flatMap(outerNamesOf));
  // The parser nests only the text parts whose names are all brackets.
  const nested = parts.filter(({ name, kind }) => kind === 'text' && !name.includes('].') && name.endsWith(']'));
  const indexes = indexesIn(nested.map(({ name }) => name));
  const seen = new Set<unknown>();

  const takesOnlyKeys = (name: string): boolean => {
    const targets = targetsOf(name, input, parameterName);
    return targets.some(({ kind }) => OBJECT_KINDS.includes(kind)) && !targets.some(({ isElement }) => isElement);
  };

  const restoredList = (list: unknown[], name: string, depth: number): unknown => {
    const sent = indexes.get(name) ?? [];
    const parsed = Object.entries(list);
    const areKeysSent = sent.length === parsed.length;
    const hasGaps = parsed.length !== list.length;
    const hasKeys = areKeysSent || hasGaps;
    // Text from a repeated name has no index that a file could share.
    if (!hasKeys && list.every((value) => typeof value !== 'object')) return list;
    const entries = parsed.map(([parsedKey, value], position): Entry => {
      const key = areKeysSent ? (sent[position] as string) : parsedKey;
      return [key, restored(value, `${name}[${key}]`, depth + 1)];
    });
    if (aroundFiles.has(name) || (hasKeys && list.length > 0 && takesOnlyKeys(name))) return bareObject(entries);
    const isSame = !hasGaps && entries.every(([, value], position) => value === list[position]);
    return withSentIndexes(
      isSame ? list : entries.map(([, value]) => value),
      entries.map(([key]) => key),
    );
  };

  const restoredObject = (object: Keyed, name: string | undefined, depth: number): Keyed => {
    const parsed = Object.entries(object);
    const entries = parsed.map(([parsedKey, value]): Entry => {
      const key = request.raw ? parsedKey : asUtf8(parsedKey);
      return [key, restored(value, name === undefined ? key : `${name}[${key}]`, depth + 1)];
    });
    const isSame = entries.every(([key, value], at) => key === parsed[at]?.[0] && value === parsed[at][1]);
    return isSame ? object : bareObject(entries);
  };

  const restored = (value: unknown, name: string, depth: number): unknown => {
    const fileName = [name, `${name}[]`].find((each) => uploads.has(each));
    if (fileName !== undefined && !indexes.has(name) && !isKeyed(value)) {
      const values = inSentOrder(eachOf(value), listAt(uploads, fileName), listAt(kinds, fileName));
      uploads.delete(fileName);
      return fileName === name ? loneOrList(values) : values;
    }
    // The app's middleware may have put anything into the body.
    if (depth > MAX_DEPTH || seen.has(value) || isPart(value)) return value;
    if (typeof value === 'object') seen.add(value);
    if (Array.isArray(value)) return restoredList(value, name, depth);
    return isPlainObject(value) ? restoredObject(value, name, depth) : value;
  };

  const form = restoredObject(fields, undefined, 0);
  if (uploads.size === 0) return form;
  return bareObject([...Object.entries(form), ...[...uploads].map(([name, each]): Entry => [name, loneOrList(each)])]);
}
