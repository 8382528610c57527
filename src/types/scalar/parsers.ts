import { readJsonBigInt, readJsonDate } from '../../binding/json-scalars.js';
import {
  readFormBoolean,
  readTextBigInt,
  readTextBoolean,
  readTextDate,
  readTextNumber,
} from '../../binding/text-scalars.js';
import type { Kind, ValueType } from '../../declaration/model/value-model.js';
import type { Mode, Source } from '../../engine/mode/mode.js';

type Parser = (raw: unknown) => unknown;

const JSON_PARSERS = { date: readJsonDate, bigint: readJsonBigInt };

const PARSERS: Readonly<Record<Source, Partial<Record<Kind, Parser>>>> = {
  json: JSON_PARSERS,
  text: { date: readTextDate, bigint: readTextBigInt, number: readTextNumber, boolean: readTextBoolean },
  converted: JSON_PARSERS,
  instance: {},
  reply: {},
};

/** The function that turns a raw value into a scalar of this type, where that takes more than a test. */
export function scalarParser(
  { kind }: ValueType,
  { source, isForm }: Pick<Mode, 'source' | 'isForm'>,
): Parser | undefined {
  return isForm && source === 'text' && kind === 'boolean' ? readFormBoolean : PARSERS[source][kind];
}
