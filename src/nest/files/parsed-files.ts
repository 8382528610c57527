// What the multipart parsers leave on a request. Each is known by something that a client cannot send.
import { isUtf8 } from 'node:buffer';
import { isKeyed } from '../../binding/shapes.js';
import { READ_START, Upload } from '../../types/file/upload.js';
import type { HttpRequest } from '../request/request.js';
import { readStart } from './stored-files.js';

/** As multer and Nest's interceptors for Fastify make it. They put it beside the body, where no client can. */
interface InterceptedFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly size: number;
  readonly buffer?: unknown;
  readonly path?: unknown;
}

/** As `@fastify/multipart` puts it in the body, with `attachFieldsToBody: true`. */
interface MultipartPart {
  readonly fieldname: string;
  readonly fields: Record<string, unknown>;
  readonly value?: unknown;
  readonly filename?: string;
  readonly mimetype?: string;
  readonly file?: { readonly truncated?: boolean };
  readonly _buf?: Uint8Array | null;
}

export interface SentFile {
  readonly fieldName: string;
  /** `undefined` if the parser did not keep it whole, or gave it a shape that we do not know. */
  readonly upload: Upload | undefined;
}

const isBytes = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value);

function isIntercepted(value: unknown): value is InterceptedFile {
  return (
    isKeyed(value) &&
    typeof value.fieldname === 'string' &&
    typeof value.originalname === 'string' &&
    typeof value.size === 'number'
  );
}

/** A part leads back to itself, which no JSON does. */
function isPart(value: unknown): value is MultipartPart {
  if (!isKeyed(value) || !isKeyed(value.fields) || typeof value.fieldname !== 'string') return false;
  const named = value.fields[value.fieldname];
  return named === value || (Array.isArray(named) && named.includes(value));
}

/** Clients send a file's name in UTF-8, and multer by default reads it as Latin-1. */
function asUtf8(name: string): string {
  const bytes = Buffer.from(name, 'latin1');
  return bytes.toString('latin1') === name && isUtf8(bytes) ? bytes.toString() : name;
}

export function interceptedFile(raw: unknown): SentFile {
  if (!isIntercepted(raw)) return { fieldName: '', upload: undefined };
  const { fieldname: fieldName, originalname, mimetype: declaredType, size } = raw;
  const [buffer, path] = [
    isBytes(raw.buffer) ? raw.buffer : undefined,
    typeof raw.path === 'string' ? raw.path : undefined,
  ];
  const upload = new Upload({ name: asUtf8(originalname), declaredType, size, buffer, path, raw });
  if (path === undefined) return { fieldName, upload };
  // It is read once, so that a service can check the file again after the handler has moved it.
  let start: Uint8Array | undefined;
  Object.defineProperty(upload, READ_START, { value: (count: number) => (start ??= readStart(path, count)) });
  return { fieldName, upload };
}

/** The files in what `@UploadedFiles()` gives: a list, or lists by field name. */
export function fileListOf(files: unknown): unknown[] {
  return (isKeyed(files) ? Object.values(files) : [files]).flat();
}

/** Until an interceptor has run, `@fastify/multipart` has methods under these names. */
export function withoutMethod(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
}

/** An untouched input is sent as a file with no name and no bytes. */
function attachedFile(fieldName: string, raw: unknown): SentFile[] {
  if (isBytes(raw)) return raw.length > 0 ? [{ fieldName, upload: new Upload({ name: '', buffer: raw, raw }) }] : [];
  if (!isPart(raw) || !raw.file || !raw.filename) return [];
  const { filename: name, mimetype: declaredType, _buf: buffer, file } = raw;
  const upload = buffer && !file.truncated ? new Upload({ name, declaredType, buffer, raw }) : undefined;
  return [{ fieldName, upload }];
}

export function attachedFiles({ body }: HttpRequest): SentFile[] {
  if (!isKeyed(body)) return [];
  return Object.entries(body).flatMap(([name, value]) => [value].flat().flatMap((each) => attachedFile(name, each)));
}

export function filesOf(request: HttpRequest): SentFile[] {
  const { file, files } = request as { file?: unknown; files?: unknown };
  const intercepted = [withoutMethod(file) ?? [], fileListOf(withoutMethod(files) ?? [])].flat();
  return [...intercepted.map(interceptedFile), ...attachedFiles(request)];
}

export function isAttachedFile(value: unknown): boolean {
  return isBytes(value) || (isPart(value) && value.file !== undefined);
}

/** The text of a part that is no file. Any other value stays as it is. */
export function partText(value: unknown): unknown {
  if (Array.isArray(value)) return value.some(isPart) ? value.map(partText) : value;
  return isPart(value) && !value.file ? value.value : value;
}
