// A body that never became a value: there was no parser for it, or one that misread it.
import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { parseJson } from '../../binding/text-containers.js';
import { isKeyed } from '../../binding/shapes.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { RootResult } from '../../engine/engine.js';
import { wholeFailure } from '../../engine/runtime/finding.js';
import { isMisread, isUtf8Json, sentText } from './body-encoding.js';
import { hasUnreadBody, type HttpRequest, isForm, isUnparsed } from './request.js';

export const unreadableBody = (variant: string): Reportable => ({ ...UNREADABLE_BODY, variant });

export function unparsedBody(request: HttpRequest): Reportable {
  return unreadableBody(request.headers['content-type'] === undefined ? 'untyped' : 'unread');
}

/** What `curl -d` sends by default. The form parser makes a key of the text, and every field would seem to be missing. */
function isJsonSentAsForm(body: unknown, request: HttpRequest): boolean {
  if (!isForm(request) || !isKeyed(body)) return false;
  return Object.keys(body).some((key) => /^\s*[{[]/.test(key)) && isJson(sentText(request));
}

/** Whether a JSON parser has read the body correctly, so that `whyBodyIsUnreadable` would find nothing. */
export function hasParsedJsonBody(request: HttpRequest, wholeBody: unknown): boolean {
  return isUtf8Json(request) && request.body !== undefined && !ArrayBuffer.isView(wholeBody);
}

/**
 * Why the body of a request that reached its route cannot be bound, if it cannot.
 * `wholeBody` is what the pipes made of it, if the handler needs it as an object or a list.
 */
export function whyBodyIsUnreadable(request: HttpRequest, wholeBody: unknown): Eventually<Reportable | undefined> {
  const isUnread = hasUnreadBody(request);
  if (isUnread !== false) return after(isUnread, (hasBytes) => (hasBytes ? unparsedBody(request) : undefined));
  if (isUnparsed(wholeBody, request)) return unparsedBody(request);
  if (isJsonSentAsForm(wholeBody, request)) return unreadableBody('mislabelled');
  return isMisread(request) ? unreadableBody('charset') : undefined;
}

export function bodyResult(cause: Reportable): RootResult {
  return { origin: { rootName: undefined, in: 'body' }, value: undefined, findings: [wholeFailure(cause)] };
}

export function isJson(text: unknown): boolean {
  return parseJson(text as string) !== undefined;
}
