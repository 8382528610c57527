// A multipart body as a parameter is to be bound from it: plain fields, and each file under its field's name.
import { isKeyed } from '../../binding/shapes.js';
import type { Upload } from '../../types/file/upload.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import type { ListIndexes } from './list-indexes.js';
import { isAttachedFile, partText, type SentFile } from './parsed-files.js';
import { nameSegmentsOf, targetsOf } from './part-targets.js';

type Keyed = Record<string, unknown>;

const TAKE_OBJECTS: readonly string[] = ['any', 'dto', 'union', 'record'];

/** Without a prototype, so that a part named `__proto__` is a key like any other. */
function bareObject(entries: Iterable<readonly [string, unknown]>): Keyed {
  const object = Object.create(null) as Keyed;
  for (const [key, value] of entries) object[key] = value;
  return object;
}

/**
 * For a route without files: the text of `@fastify/multipart`'s parts. A field that takes an object or converts its
 * input keeps the part, which it may have been written for.
 */
export function withPlainText(body: Keyed, { input, name }: BoundParameter): Keyed {
  if (Object.values(body).every((value) => partText(value) === value)) return body;
  const takesPart = (key: string): boolean =>
    targetsOf(key, input, name).some(({ kind }) => TAKE_OBJECTS.includes(kind));
  return bareObject(Object.entries(body).map(([key, value]) => [key, takesPart(key) ? value : partText(value)]));
}

/** The fields that are no files. */
export function textFieldsOf(body: Keyed): Keyed {
  const entries = Object.entries(body).flatMap(([key, value]): [string, unknown][] => {
    if (![value].flat().some(isAttachedFile)) return [[key, partText(value)]];
    const texts = [value]
      .flat()
      .filter((each) => !isAttachedFile(each))
      .map(partText);
    return texts.length === 0 ? [] : [[key, texts.length === 1 ? texts[0] : texts]];
  });
  return bareObject(entries);
}

/**
 * The parser nests `items[0][title]`, and leaves the name of the file `items[0][photo]` flat. Binding joins the two
 * where the list has its indexes as keys.
 */
function withIndexKeys(value: unknown, name: string, indexesOf: ListIndexes, depthLeft: number): unknown {
  if (depthLeft < 1 || !(isKeyed(value) || Array.isArray(value))) return value;
  const entries = Object.entries(value);
  if (Array.isArray(value) && entries.every(([, each]) => typeof each !== 'object')) return value;
  const indexes = Array.isArray(value) ? indexesOf(name) : [];
  return bareObject(
    entries.map(([parsedKey, each], position) => {
      const key = indexes.length === entries.length ? String(indexes[position]) : parsedKey;
      return [key, withIndexKeys(each, `${name}[${key}]`, indexesOf, depthLeft - 1)];
    }),
  );
}

/** Text under a file's name stays beside it, for the type check to refuse. Empty text is a form's way to send nothing. */
export function withFiles(fields: Keyed, files: readonly SentFile[], indexesOf: ListIndexes, maxDepth: number): Keyed {
  const byName = new Map<string, Upload[]>();
  for (const { fieldName, upload } of files) {
    if (!byName.has(fieldName)) byName.set(fieldName, []);
    if (upload) byName.get(fieldName)?.push(upload);
  }
  const nesting = new Set([...byName.keys()].map(nameSegmentsOf).flatMap(([head, inner]) => (inner ? [head] : [])));
  const form = bareObject(
    Object.entries(fields).map(([key, value]) => [
      key,
      nesting.has(key) ? withIndexKeys(value, key, indexesOf, maxDepth) : value,
    ]),
  );
  for (const [name, uploads] of byName) {
    const values = [[form[name] ?? []].flat().filter((text) => text !== ''), uploads].flat();
    if (values.length > 0) form[name] = values.length === 1 ? values[0] : values;
  }
  return form;
}
