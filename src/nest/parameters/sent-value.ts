// What the client sent for a parameter of a query or a form, where Nest alone would miss it. This runs before the pipes,
// so that nothing reaches the handler that they have not seen.
import { gatherFields } from '../../binding/flat-keys.js';
import { isKeyed } from '../../binding/shapes.js';
import { asSent, mayBeContainer } from '../../declaration/model/walk.js';
import { sentText } from '../request/body-encoding.js';
import { type HttpRequest, isForm } from '../request/request.js';
import { BoundParameter } from './bound-parameter.js';
import { withKeysAsSent } from './lossy-parser.js';
import { hasRules } from './treatment.js';

const BRACKETED = /^([^[\]]+)((?:\[[^[\]]+\])+)$/;

/** Fastify leaves a form's byte-order mark in its first key. */
function withoutByteOrderMark(form: Record<string, unknown>): Record<string, unknown> {
  if (!Object.keys(form).some((key) => key.startsWith('\uFEFF'))) return form;
  const fields = new Map<string, unknown>();
  for (const [key, value] of Object.entries(form)) {
    const name = key.replace(/^\uFEFF/, '');
    fields.set(name, fields.has(name) ? [fields.get(name), value].flat() : value);
  }
  return Object.fromEntries(fields);
}

/** The value for a name such as `page[size]`, where the parser has made objects of the brackets. */
function nestedValue(whole: unknown, name: string): unknown {
  const [, head, brackets] = BRACKETED.exec(name) ?? [];
  if (head === undefined || brackets === undefined) return undefined;
  const inside = (holder: unknown, key: string): unknown =>
    typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key) ? Reflect.get(holder, key) : undefined;
  return [head, ...brackets.slice(1, -1).split('][')].reduce(inside, whole);
}

/** The query as it was sent to Express, if it has a bracket. Fastify's parser loses nothing. */
function bracketedQuery({ raw, url = '' }: HttpRequest): string | undefined {
  return raw === undefined && /\]|%5D/i.test(url) ? url.slice(url.indexOf('?') + 1) : undefined;
}

/** `extracted` is what Nest took from the request. */
export function sentValue(parameter: BoundParameter, extracted: unknown, request: HttpRequest): unknown {
  const { declaration, isBody, name, input } = parameter;
  const isFormBody = isBody && isForm(request);
  if (!isFormBody && declaration.kind !== 'query') return extracted;
  const text = isFormBody ? (request.raw ? undefined : sentText(request)) : bracketedQuery(request);
  if (!isFormBody && name === undefined)
    return text && isKeyed(extracted) ? withKeysAsSent(extracted, text, parameter) : extracted;
  const isContainer = mayBeContainer(asSent(input));
  if (!isFormBody && !isContainer && (extracted !== undefined || !name?.includes('['))) return extracted;
  const parsed = isFormBody ? request.body : request.query;
  if (!isKeyed(parsed)) return extracted;
  const whole = withKeysAsSent(isFormBody ? withoutByteOrderMark(parsed) : parsed, text, parameter);
  if (name === undefined) return whole;
  // `ids[]`, `filter[name]` and `filter.name`, where the parser left them flat.
  const gathered = isContainer ? gatherFields(whole, new Map([[name, true]])) : whole;
  if (Object.hasOwn(gathered, name)) return gathered[name];
  return hasRules(declaration) ? (nestedValue(whole, name) ?? extracted) : extracted;
}
