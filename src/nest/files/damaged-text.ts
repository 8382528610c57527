// Text of a multipart form that the parser passed on cut off, or dropped, without an error.
import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { isKeyed } from '../../binding/shapes.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import { type HttpRequest, isMultipart } from '../request/request.js';
import { attachedPartsOf, isTruncated } from './attached-parts.js';
import { sentFormOf } from './sent-parts.js';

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
  if (attachedPartsOf(request).some((part) => !part.file && isTruncated(part)))
    return { ...UNREADABLE_BODY, variant: 'truncated' };
  const namesCharset = sentFormOf(request).parts.some(({ kind, hasCharset }) => kind === 'text' && hasCharset);
  return namesCharset && hasUndecodedField(request.body) ? { ...UNREADABLE_BODY, variant: 'charset' } : undefined;
}
