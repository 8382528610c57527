// A file part of type `application/json`, as a browser's `FormData` makes of a `Blob`, where data is declared and no file.
import { noteSentAs } from '../../binding/sent-as.js';
import { parseJson } from '../../binding/text-containers.js';
import { isContainer } from '../../declaration/model/kinds.js';
import { firstBytesOf, type Upload } from '../../types/file/upload.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { holdsFiles } from '../parameters/holds-files.js';
import type { HttpRequest } from '../request/request.js';
import { attachedPartsOf } from './attached-parts.js';
import type { SentFile } from './parsed-files.js';
import { targetsOf } from './part-targets.js';

const MAX_BYTES = 1024 * 1024;
const JSON_TYPE = /^application\/json\s*(?:;|$)/i;

/** The parser's objects for the parts that were read as data, and so are not among a handler's files. */
export const jsonParts: WeakSet<object> = new WeakSet();

function declaresData({ input, name }: BoundParameter, fieldName: string): boolean {
  const targets = targetsOf(fieldName, input, name);
  return (
    targets.some(({ value, isElement }) => isElement || isContainer(value.type)) &&
    !targets.some(({ kind, value, isConverted }) => holdsFiles(value) || (kind === 'any' && isConverted))
  );
}

function decoded(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return '';
  }
}

/** The part's value. One that is no list, object or null stays a file, for the type check to refuse. */
function valueOf(upload: Upload, { settings }: BoundParameter): unknown {
  if (upload.size > MAX_BYTES) return noteSentAs(upload, { problem: 'jsonSize' });
  const bytes = firstBytesOf(upload, upload.size);
  if (!bytes) return upload;
  const value = parseJson(decoded(bytes));
  if (value === undefined) return noteSentAs(upload, { problem: 'json' });
  if (typeof value !== 'object') return upload;
  return value && noteSentAs(value, { isJson: !settings.coerceJson });
}

/** The parsed value of each of these files that the parameter takes as data. */
export function readJsonParts(
  files: readonly SentFile[],
  parameter: BoundParameter,
  request: HttpRequest,
): Map<SentFile, unknown> {
  const values = new Map<SentFile, unknown>();
  if (files.length === 0) return values;
  // With `'keyValues'`, only the part that held the bytes still has their type.
  const types = new Map<unknown, string | undefined>(
    attachedPartsOf(request).map((part) => [part._buf, part.mimetype]),
  );
  for (const file of files) {
    const { upload, fieldName } = file;
    if (!upload || !JSON_TYPE.test(types.get(upload.raw) ?? upload.declaredType)) continue;
    if (!declaresData(parameter, fieldName)) continue;
    jsonParts.add(upload.raw as object);
    values.set(file, valueOf(upload, parameter));
  }
  return values;
}
