// The files that multipart parsers leave on a request. Each is known by something that a client cannot send.
import { isKeyed } from '../../binding/shapes.js';
import { READ_START, Upload } from '../../types/file/upload.js';
import type { HttpRequest } from '../request/request.js';
import { attachedPartsOf, eachOf, isPart, isTruncated } from './attached-parts.js';
import { asUtf8, listAt, sentFormOf } from './sent-parts.js';
import { readStart, sizeOnDisk } from './stored-files.js';

/** A file as multer and Nest's interceptors for Fastify make it. They put it next to the body, where no client can. */
interface InterceptedFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype?: unknown;
  /** `size`, `buffer`, `path` and `stream` are whatever the storage engine reports. */
  size?: unknown;
  readonly buffer?: unknown;
  readonly path?: unknown;
  readonly stream?: unknown;
}

export interface SentFile {
  readonly fieldName: string;
  /** `undefined` if the parser did not keep it whole, its size is unknown, or it has a shape that we do not know. */
  readonly upload: Upload | undefined;
}

/** Files of which neither the storage engine nor the request's bytes show the size. */
const unmeasured = new WeakSet<object>();

const isBytes = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value);

const isSize = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function isIntercepted(value: unknown): value is InterceptedFile {
  return isKeyed(value) && typeof value.fieldname === 'string' && typeof value.originalname === 'string';
}

/** The size is that of the content where that is in reach: another file of the same name may have overwritten it. */
export function interceptedFile(raw: unknown): SentFile {
  if (!isIntercepted(raw)) return { fieldName: '', upload: undefined };
  const fieldName = asUtf8(raw.fieldname);
  const buffer = isBytes(raw.buffer) ? raw.buffer : undefined;
  const storedSize = sizeOnDisk(raw);
  const size = buffer?.byteLength ?? storedSize ?? raw.size;
  if (!isSize(size) || unmeasured.has(raw)) return { fieldName, upload: undefined };
  const path = typeof raw.path === 'string' ? raw.path : undefined;
  const declaredType = typeof raw.mimetype === 'string' ? raw.mimetype : undefined;
  const upload = new Upload({ name: asUtf8(raw.originalname), declaredType, size, buffer, path, raw });
  if (path === undefined || storedSize === undefined) return { fieldName, upload };
  // It is read once, so that a service can check the file again after the handler has moved it.
  let start: Uint8Array | undefined;
  Object.defineProperty(upload, READ_START, { value: (count: number) => (start ??= readStart(path, count)) });
  return { fieldName, upload };
}

/** The files in what `@UploadedFiles()` returns: a list, or lists by field name. */
export function fileListOf(files: unknown): unknown[] {
  return (isKeyed(files) ? Object.values(files) : [files]).flat();
}

/** Until an interceptor has run, `@fastify/multipart` has methods under these names. */
export function withoutMethod(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
}

/** The parser's own objects for the request's files. */
export function rawFilesOf(request: HttpRequest): unknown[] {
  const { file, files } = request as { file?: unknown; files?: unknown };
  return [withoutMethod(file) ?? [], fileListOf(withoutMethod(files) ?? [])].flat();
}

/** multer-s3 reports 0 for a file that it sends in pieces, so 0 counts as no size. A stream has not arrived yet. */
function lacksSize(file: InterceptedFile): boolean {
  if (isSize(file.size) && file.size > 0) return false;
  return !isBytes(file.buffer) && file.stream === undefined && sizeOnDisk(file) === undefined;
}

/**
 * Where the storage engine reports no size, sets `size` to the number of bytes that were sent. It is set on the
 * parser's object, so that a pipe's copy and a handler that takes that object have it too.
 */
export function measureFiles(request: HttpRequest): void {
  const files = rawFilesOf(request).filter(isIntercepted);
  if (!files.some(lacksSize)) return;
  const { parts, isWhole } = sentFormOf(request);
  const [sent, kept] = [new Map<string, number[]>(), new Map<string, InterceptedFile[]>()];
  for (const { name, kind, size } of parts) if (kind === 'file') listAt(sent, name).push(size);
  for (const file of files) listAt(kept, asUtf8(file.fieldname)).push(file);
  for (const [name, named] of kept) {
    const sizes = listAt(sent, name);
    // If a `fileFilter` left out a file of this name, the order does not show which part is which file.
    const isMatched = isWhole && sizes.length === named.length;
    for (const [index, file] of named.entries()) {
      if (!lacksSize(file)) continue;
      if (isMatched) file.size = sizes[index];
      else unmeasured.add(file);
    }
  }
}

/** An untouched input is sent as a file with no name and no bytes. */
function attachedFile(fieldName: string, raw: unknown): SentFile[] {
  if (isBytes(raw)) return raw.length > 0 ? [{ fieldName, upload: new Upload({ name: '', buffer: raw, raw }) }] : [];
  if (!isPart(raw) || !raw.file || !raw.filename) return [];
  const { filename: name, mimetype: declaredType, _buf: buffer } = raw;
  const upload = isBytes(buffer) && !isTruncated(raw) ? new Upload({ name, declaredType, buffer, raw }) : undefined;
  return [{ fieldName, upload }];
}

export function attachedFiles({ body }: HttpRequest): SentFile[] {
  if (!isKeyed(body)) return [];
  return Object.entries(body).flatMap(([name, value]) => eachOf(value).flatMap((each) => attachedFile(name, each)));
}

/** The field names of files that `'keyValues'` put in the body cut off, or left out because `onFile` took their bytes. */
export function damagedFileNames(request: HttpRequest): string[] {
  return attachedPartsOf(request)
    .filter((part) => part.file && part.value === undefined && (isTruncated(part) || (part.filename && !part._buf)))
    .map(({ fieldname }) => fieldname);
}

export function filesOf(request: HttpRequest): SentFile[] {
  return [...rawFilesOf(request).map(interceptedFile), ...attachedFiles(request)];
}

export function isAttachedFile(value: unknown): boolean {
  return isBytes(value) || (isPart(value) && value.file !== undefined);
}
