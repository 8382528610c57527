import { readJsonBigInt, readJsonDate } from '../../binding/json-scalars.js';
import { isDate } from '../../binding/shapes.js';
import {
  readFormBoolean,
  readTextBigInt,
  readTextBoolean,
  readTextDate,
  readTextNumber,
} from '../../binding/text-scalars.js';
import type { Kind, ScalarKind, ScalarType, ValueType } from '../../declaration/model/value-model.js';
import { Code } from '../../engine/code/code.js';
import type { Mode, Source } from '../../engine/code/scope.js';
import type { TypeEmitter } from '../kit/type-emitter.js';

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

const MISMATCHES: Readonly<Record<ScalarKind, (value: string, code: Code) => string>> = {
  string: (value) => `typeof ${value} !== "string"`,
  boolean: (value) => `typeof ${value} !== "boolean"`,
  bigint: (value) => `typeof ${value} !== "bigint"`,
  number: (value) => `!Number.isFinite(${value})`,
  date: (value, code) => `!${code.ref(isDate)}(${value})`,
};

export const scalarEmitter: TypeEmitter<ScalarType> = {
  mismatch: ({ kind }, value, { code }) => MISMATCHES[kind](value, code),
  parser: scalarParser,
};
