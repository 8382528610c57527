// Text of a multipart form that the parser passed on cut off, or dropped, without an error.
import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { isKeyed } from '../../binding/shapes.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import { type HttpRequest, isMultipart } from '../request/request.js';
import { attachedPartsOf, eachOf, isTruncated } from './attached-parts.js';
import { sentFormOf } from './sent-parts.js';

/** The default of `limits.fieldSize`. */
const FIELD_SIZE = 1024 * 1024;

/**
 * The app's own interceptor may copy the values of `request.parts()` to the body, without the parser's mark. Then only
 * the length shows the cut. A letter that is cut in two becomes U+FFFD, which is up to two bytes longer.
 */
function isCutAtDefaultLimit(request: HttpRequest): boolean {
  const { body } = request;
  return sentFormOf(request).parts.some(({ name, kind, size }) => {
    if (kind !== 'text' || size <= FIELD_SIZE || !isKeyed(body)) return false;
    const lengths = eachOf(body[name]).map((text) => (typeof text === 'string' ? Buffer.byteLength(text) : 0));
    return !lengths.includes(size) && lengths.some((length) => length >= FIELD_SIZE && length <= FIELD_SIZE + 2);
  });
}

/** For text in a charset that it cannot decode, multer sets the field to `undefined`. Its objects have no prototype. */
function hasUndecodedField(body: unknown): boolean {
  const pending = new Set([body]);
  for (const value of pending) {
    if (Array.isArray(value) || (isKeyed(value) && Object.getPrototypeOf(value) === null))
      for (const inner of Object.values(value)) pending.add(inner);
  }
  return body !== undefined && pending.has(undefined);
}

export function whyTextIsDamaged(request: HttpRequest): Reportable | undefined {
  if (!isMultipart(request)) return undefined;
  if (attachedPartsOf(request).some((part) => !part.file && isTruncated(part)) || isCutAtDefaultLimit(request))
    return { ...UNREADABLE_BODY, variant: 'truncated' };
  const namesCharset = sentFormOf(request).parts.some(({ kind, hasCharset }) => kind === 'text' && hasCharset);
  return namesCharset && hasUndecodedField(request.body) ? { ...UNREADABLE_BODY, variant: 'charset' } : undefined;
}
