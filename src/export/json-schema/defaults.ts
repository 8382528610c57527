import { isDate, isKeyed } from '../../binding/shapes.js';
import { type Class, construct } from '../../declaration/class.js';
import type { FieldModel, Literal, ValueModel } from '../../declaration/model/value-model.js';
import { childrenOf, isCollection } from '../../declaration/model/walk.js';
import { fieldDefault } from '../../declaration/read/construction.js';
import { readerOf } from './spelling.js';
import type { Place } from './writer.js';

/** What a client would send to get this value, or `undefined` if that cannot be told. */
function wireValue(value: unknown, model: ValueModel, place: Place): unknown {
  if (value === null || value === undefined) return value;
  // A date with milliseconds was read from the clock.
  if (isDate(value) && value.getUTCMilliseconds() !== 0) return undefined;
  const { type } = model;
  if (type.kind === 'either') {
    if (type.literals.includes(value as Literal)) return value;
    return type.branches.map((branch) => wireValue(value, branch, place)).find((sent) => sent !== undefined);
  }
  const { rule, isStrict } = readerOf(model, place);
  if (isStrict && rule?.reader?.holds(value)) return rule.reader.write(value);
  if (type.kind === 'date') return isDate(value) ? value.toISOString() : undefined;
  if (type.kind === 'bigint') return typeof value === 'bigint' ? String(value) : undefined;
  if (typeof value !== 'object') {
    const isJson = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    return isJson && (type.kind === 'any' || type.kind === typeof value) ? value : undefined;
  }
  const isList = Array.isArray(value);
  const fits = isList
    ? type.kind === 'list' || (type.kind === 'tuple' && type.elements.length === value.length)
    : type.kind === 'record';
  if (!(isList || isKeyed(value)) || (type.kind !== 'any' && !fits)) return undefined;
  const elementAt = (index: number): ValueModel =>
    isCollection(type) ? type.element : (childrenOf(type)[index] ?? model);
  const entries = Object.entries(value).map(
    ([key, each], index) => [key, wireValue(each, elementAt(index), place)] as const,
  );
  if (entries.some(([, each]) => each === undefined)) return undefined;
  return isList ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

/** A field's default as it is bound and as it would be sent, if it is the same each time. A fresh id has none. */
export function steadyDefault(
  target: Class,
  field: FieldModel,
  place: Place,
): { readonly bound: unknown; readonly sent: unknown } | undefined {
  const { from, convertBack } = field;
  const write = (value: unknown): unknown => {
    if (!from || value === null || value === undefined) return wireValue(value, field, place);
    return convertBack && wireValue(convertBack(value), from, place);
  };
  const bound = fieldDefault(target, field);
  const sent = write(bound);
  if (sent === undefined) return undefined;
  const again = write(Reflect.get(construct(target), field.key));
  return JSON.stringify(again) === JSON.stringify(sent) ? { bound, sent } : undefined;
}
