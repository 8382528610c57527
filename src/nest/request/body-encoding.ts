// The parsers silently decode bytes that are not UTF-8 as other characters. Only the bytes distinguish that
// from a client who meant those characters, so they are kept while the parser reads them.
import { isAscii, isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { COMMONLY_PARSED, type HttpRequest, isForm } from './request.js';

const SENT = Symbol('the bytes of the body');

/** Most bodies come in one chunk. Null stands for a body that is no longer watched. */
type WatchedRequest = IncomingMessage & { [SENT]?: Buffer | { chunks: Buffer[]; size: number } | null };

/** Fastify's own limit. A larger body is left to its parser, so that watching never holds much memory. */
const MAX_BYTES = 1024 * 1024;
const PAYLOAD_STREAM = 'fastify.RequestPayloadStream';
const OTHER_CHARSET = /;\s*charset=(?!"?utf-?8\b)/i;
const HIGH_ESCAPE = /%[89a-f][\da-f]/gi;
/** What a parser makes of bytes that are not UTF-8, as JSON shows it. A form's parser also leaves their escapes as they are. */
const DECODING_DAMAGE = /\uFFFD|\\u0000/;
const FORM_DECODING_DAMAGE = /\uFFFD|\\u0000|%[89a-f][\da-f]/i;

function keepChunk(this: WatchedRequest, chunk: Buffer | string): void {
  const sent = this[SENT];
  if (sent === null) return;
  if (typeof chunk === 'string' || chunk.length > MAX_BYTES) this[SENT] = null;
  else if (sent === undefined) this[SENT] = chunk;
  else {
    const all = 'chunks' in sent ? sent : { chunks: [sent], size: sent.length };
    all.chunks.push(chunk);
    this[SENT] = (all.size += chunk.length) > MAX_BYTES ? null : all;
  }
}

export function watchEncoding(request: WatchedRequest): void {
  const type = request.headers['content-type'];
  if (type !== 'application/json' && (type === undefined || !COMMONLY_PARSED.test(type))) return;
  // Unlike `on`, this does not start the stream, so the parser misses nothing.
  request.prependListener('data', keepChunk);
}

function isCompressed({ headers }: HttpRequest): boolean {
  return (headers['content-encoding'] ?? 'identity') !== 'identity';
}

/** Whether a hook, such as that of `@fastify/compress`, passed Fastify's parser another stream than the client's. */
function hasReplacedStream(request: HttpRequest): boolean {
  const key = Object.getOwnPropertySymbols(request).find(({ description }) => description === PAYLOAD_STREAM);
  return key !== undefined && (Reflect.get(request, key) ?? request.raw) !== request.raw;
}

function sentBytes(request: HttpRequest): Buffer | undefined {
  const sent = ((request.raw ?? request) as WatchedRequest)[SENT] ?? undefined;
  return sent && 'chunks' in sent ? Buffer.concat(sent.chunks) : sent;
}

/** The body as UTF-8, without a byte-order mark, if it was watched. */
export function sentText(request: HttpRequest): string | undefined {
  const bytes = sentBytes(request);
  return bytes && new TextDecoder().decode(bytes);
}

/** The bytes that the text stands for: a form's are behind its escapes. */
function textBytes(request: HttpRequest, sent: Buffer): Buffer {
  if (!isForm(request) || !sent.includes('%')) return sent;
  const byteOf = (escape: string): string => String.fromCharCode(Number.parseInt(escape.slice(1), 16));
  return Buffer.from(sent.toString('latin1').replace(HIGH_ESCAPE, byteOf), 'latin1');
}

/** Whether the body is something other than UTF-8 that the platform does not decode. */
export function isUndecodedCharset(request: HttpRequest): boolean {
  const sent = sentBytes(request);
  if (!sent) return false;
  // Express decodes what the headers declare, or refuses it. Fastify ignores them.
  const isFastify = request.raw !== undefined;
  if (isCompressed(request)) return isFastify && !isUtf8(sent) && !hasReplacedStream(request);
  const type = request.headers['content-type'] as string;
  const declaresOther = type !== 'application/json' && OTHER_CHARSET.test(type);
  if (declaresOther && !isFastify) return false;
  const bytes = textBytes(request, sent);
  // A zero byte is UTF-16's.
  return !(declaresOther ? isAscii(bytes) : isUtf8(bytes)) || bytes.includes(0);
}

/** The usual body, which needs no other question: JSON that came in one chunk of UTF-8. */
export function isUtf8Json(request: HttpRequest): boolean {
  const stream = (request.raw ?? request) as WatchedRequest;
  const sent = stream[SENT];
  return sent instanceof Uint8Array && stream.headers['content-type'] === 'application/json' && isUtf8(sent);
}

/** Whether the parser made other text of the body than the client meant. A parser of the app's own may know better. */
export function isMisread(request: HttpRequest): boolean {
  if (!isUndecodedCharset(request)) return false;
  // A parser that was handed the compressed bytes refuses them as JSON, and as a form makes a first key of their header.
  if (isCompressed(request))
    return isForm(request) && Object.keys(Object(request.body) as object).some((key) => /[\uFFFD\p{Cc}]/u.test(key));
  const bytes = textBytes(request, sentBytes(request) as Buffer);
  // It reads as one text in the declared charset and as another in UTF-8, and neither shows damage.
  if (isUtf8(bytes) && !isAscii(bytes)) return true;
  try {
    return (isForm(request) ? FORM_DECODING_DAMAGE : DECODING_DAMAGE).test(JSON.stringify(request.body));
  } catch {
    // It is too deep to look through.
    return true;
  }
}
