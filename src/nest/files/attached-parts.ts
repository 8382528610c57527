// The objects that `@fastify/multipart` makes of a form's parts, with `attachFieldsToBody`.
import { isKeyed } from '../../binding/shapes.js';
import type { HttpRequest } from '../request/request.js';

export interface AttachedPart {
  readonly fieldname: string;
  readonly fields: Record<string, unknown>;
  readonly value?: unknown;
  readonly fieldnameTruncated?: unknown;
  readonly valueTruncated?: unknown;
  readonly filename?: string;
  readonly mimetype?: string;
  readonly file?: { readonly truncated?: unknown };
  readonly _buf?: Uint8Array | null;
}

/** For each of Node's requests, the body that held its parts. */
const partBodies = new WeakMap<object, Record<string, unknown>>();

/** A part leads back to itself, which no JSON does. */
export function isPart(value: unknown): value is AttachedPart {
  if (!isKeyed(value) || !isKeyed(value.fields) || typeof value.fieldname !== 'string') return false;
  const named = value.fields[value.fieldname];
  return named === value || (Array.isArray(named) && named.includes(value));
}

/** What was sent under one name. A client's index can make a list of any length, so its gaps are not visited. */
export function eachOf(value: unknown): unknown[] {
  return Array.isArray(value) ? Object.values(value) : [value];
}

/**
 * With `'keyValues'`, the plugin sets the body to its parts and then to their bare values, which no longer say whether
 * they were cut off. So the request gets a setter that keeps the parts.
 */
export function watchAttachedParts(request: HttpRequest): void {
  let { body } = request;
  const set = (value: unknown): void => {
    const [first] = value !== body && isKeyed(value) ? eachOf(Object.values(value)[0]) : [];
    if (isPart(first)) partBodies.set(request.raw as object, first.fields);
    body = value;
  };
  Object.defineProperty(request, 'body', { get: () => body, set, enumerable: true, configurable: true });
}

/** All parts of the form, whether or not the body still has them. */
export function attachedPartsOf({ raw, body }: HttpRequest): AttachedPart[] {
  const fields = (raw && partBodies.get(raw)) ?? body;
  return isKeyed(fields) ? Object.values(fields).flatMap(eachOf).filter(isPart) : [];
}

/** A part that does not say that it is whole counts as cut off. */
export function isTruncated({ file, fieldnameTruncated, valueTruncated }: AttachedPart): boolean {
  return file ? Boolean(file.truncated) : valueTruncated !== false || fieldnameTruncated !== false;
}

/** The text of a part that is no file. Any other value stays as it is. */
export function partText(value: unknown): unknown {
  if (Array.isArray(value)) return eachOf(value).some(isPart) ? value.map(partText) : value;
  return isPart(value) && !value.file ? value.value : value;
}
