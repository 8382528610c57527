import { isDate } from '../../binding/shapes.js';
import { type Class, construct } from '../../declaration/class.js';
import type { FieldModel, ValueModel } from '../../declaration/model/value-model.js';
import { fieldDefault } from '../../declaration/read/construction.js';
import { schemasFor } from '../../types/schemas.js';
import { readerOf } from '../kit/spelling.js';
import type { Place } from '../kit/writer.js';

/** What a client would send to get this value, or `undefined` if that is unknown. */
function wireValue(value: unknown, model: ValueModel, place: Place): unknown {
  if (value === null || value === undefined) return value;
  // A date with milliseconds was read from the clock.
  if (isDate(value) && value.getUTCMilliseconds() !== 0) return undefined;
  const { rule, isStrict } = readerOf(model, place);
  if (isStrict && rule?.reader?.holds(value)) return rule.reader.write(value);
  return schemasFor(model.type).defaultJson?.(model.type, value, (each, inner) => wireValue(each, inner, place));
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
