import { isDate, isKeyed } from '../../binding/shapes.js';
import { type Class, construct } from '../../declaration/class.js';
import type { FieldModel, ValueModel } from '../../declaration/model/value-model.js';
import { isCollection } from '../../declaration/model/walk.js';
import { defaultOf } from '../../declaration/read/construction.js';
import { readerOf } from './spelling.js';
import type { Place } from './writer.js';

/** What a client would send to get this value, or `undefined` if that cannot be told. */
function asSent(value: unknown, model: ValueModel, place: Place): unknown {
  if (value === null || value === undefined) return value;
  // A date with milliseconds was read from the clock.
  if (isDate(value) && value.getUTCMilliseconds() !== 0) return undefined;
  const { type } = model;
  const { rule, isStrict } = readerOf(model, place);
  if (isStrict && rule?.reader?.holds(value)) return rule.reader.write(value);
  if (type.kind === 'date') return isDate(value) ? value.toISOString() : undefined;
  if (type.kind === 'bigint') return typeof value === 'bigint' ? String(value) : undefined;
  if (typeof value !== 'object') {
    const isJson = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    return isJson && (type.kind === 'any' || type.kind === typeof value) ? value : undefined;
  }
  const isList = Array.isArray(value);
  if (!(isList || isKeyed(value)) || (type.kind !== 'any' && type.kind !== (isList ? 'list' : 'record')))
    return undefined;
  const element = isCollection(type) ? type.element : model;
  const entries = Object.entries(value).map(([key, each]) => [key, asSent(each, element, place)] as const);
  if (entries.some(([, each]) => each === undefined)) return undefined;
  return isList ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

/** A field's default as it is bound and as it would be sent, if it is the same each time. A fresh id has none. */
export function steadyDefault(
  target: Class,
  field: FieldModel,
  place: Place,
): { readonly bound: unknown; readonly sent: unknown } | undefined {
  const bound = defaultOf(target, field.key);
  const sent = asSent(bound, field, place);
  if (sent === undefined) return undefined;
  const again = asSent(Reflect.get(construct(target), field.key), field, place);
  return JSON.stringify(again) === JSON.stringify(sent) ? { bound, sent } : undefined;
}
