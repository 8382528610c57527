// The parts of a multipart body as the client sent them. Parsers forget the order of text and files and the indexes in
// names, and a storage engine may not know a file's size. Only the bytes still show these, so they are read in passing.
import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import type { HttpRequest } from '../request/request.js';

export interface SentPart {
  readonly name: string;
  /** `blank` is the part of an untouched file input. */
  readonly kind: 'text' | 'file' | 'blank';
  readonly hasCharset: boolean;
  /** The size of the content, in bytes. */
  readonly size: number;
}

export interface SentForm {
  /** The time at which the request came in, before any parser stored a file. */
  readonly arrival: number;
  readonly parts: SentPart[];
  /** False if a part may be missing from `parts`, because it is spelt in a way that parsers could read differently. */
  isWhole: boolean;
}

/** These two limits bound the memory that watching takes. */
const MAX_HEADER_BYTES = 4096;
const MAX_PARTS = 10_000;

const CONTENT_TYPE =
  /^multipart\/form-data(?: *; *charset=[\w"-]+)? *; *boundary=(?:"([ !#-[\]-~]+)"|([\w'+.-]+))(?: *; *charset=[\w"-]+)?$/i;
const DISPOSITION =
  /^content-disposition: *form-data; *name=(?:"([^"\\]*)"|([\w+.[\]-]+))((?:; *filename\*?=(?:"(?:[^"\\]|\\.)*"|[^\s";\\]+))*)$/i;

const forms = new WeakMap<object, SentForm>();

/** Clients send names in UTF-8, and multer by default reads them as Latin-1. */
export function asUtf8(name: string): string {
  if (!/[\x80-\xFF]/.test(name)) return name;
  const bytes = Buffer.from(name, 'latin1');
  return bytes.toString('latin1') === name && isUtf8(bytes) ? bytes.toString() : name;
}

/** `start` is the first of the `length` bytes between two boundaries. */
function partFrom(start: string, length: number): SentPart | undefined {
  const end = start.indexOf('\r\n\r\n');
  if (end < 0 || !start.startsWith('\r\n')) return undefined;
  const headers = start.slice(2, end).split('\r\n');
  const [disposition = '', another] = headers.filter((line) => /content-disposition|^\s|[\n\r]/i.test(line));
  const [, quoted, bare, fileNames] = DISPOSITION.exec(disposition) ?? [];
  if (fileNames === undefined || another !== undefined) return undefined;
  return {
    // Browsers escape these three characters, and no others.
    name: asUtf8((quoted ?? bare) as string).replace(/%0A|%0D|%22/gi, (escape) => decodeURIComponent(escape)),
    kind: fileNames === '' ? 'text' : /^; *filename=""$/i.test(fileNames) ? 'blank' : 'file',
    hasCharset: headers.some((line) => /^content-type:.*charset/i.test(line)),
    size: length - end - 4,
  };
}

/** Returns a function that takes the body chunk by chunk, and adds each part to `form` once it has ended. */
function partReader(form: SentForm, boundary: string): (chunk: Buffer) => void {
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  // The first delimiter has no line break before it.
  let carried = Buffer.from('\r\n');
  let [start, length, isPreamble] = ['', 0, true];
  const extendPart = (bytes: Buffer, from: number, to: number): void => {
    start += bytes.toString('latin1', from, Math.min(to, from + MAX_HEADER_BYTES - start.length));
    length += to - from;
  };
  const endPart = (): void => {
    const part = isPreamble || form.parts.length >= MAX_PARTS ? undefined : partFrom(start, length);
    if (part) form.parts.push(part);
    else if (!isPreamble) form.isWhole = false;
    [start, length, isPreamble] = ['', 0, false];
  };
  return (chunk) => {
    const bytes = Buffer.concat([carried, chunk]);
    let from = 0;
    for (let at = bytes.indexOf(delimiter); at >= 0; at = bytes.indexOf(delimiter, from)) {
      extendPart(bytes, from, at);
      endPart();
      from = at + delimiter.length;
    }
    // A delimiter may lie across chunks.
    const to = Math.max(from, bytes.length - delimiter.length + 1);
    extendPart(bytes, from, to);
    carried = Buffer.from(bytes.subarray(to));
  };
}

/** Records the parts of a multipart request. No parser may have begun to read it. */
export function watchParts(request: IncomingMessage): void {
  const { 'content-type': type = '', 'content-encoding': encoding = 'identity' } = request.headers;
  const [, quoted, bare] = CONTENT_TYPE.exec(type) ?? [];
  const boundary = encoding === 'identity' ? (quoted ?? bare) : undefined;
  const form: SentForm = { arrival: Date.now(), parts: [], isWhole: boundary !== undefined };
  forms.set(request, form);
  if (boundary === undefined) return;
  const read = partReader(form, boundary);
  // Unlike `on`, this does not start the stream, so the parser misses nothing.
  request.prependListener('data', (chunk: unknown) => {
    if (Buffer.isBuffer(chunk)) read(chunk);
    else form.isWhole = false;
  });
}

/** Nothing is known of a request that came through an HTTP server which Nest did not make. */
export function sentFormOf(request: HttpRequest): SentForm {
  return forms.get(request.raw ?? request) ?? { arrival: Date.now(), parts: [], isWhole: false };
}

/** The list that a map has under this key, which is added if it is missing. */
export function listAt<T>(lists: Map<string, T[]>, key: string): T[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}
