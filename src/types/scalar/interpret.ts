import { isDate } from '../../binding/shapes.js';
import type { ScalarKind, ScalarType } from '../../declaration/model/value-model.js';
import type { TypeInterpreter, TypeTest, WriterInterpreter } from '../kit/type-interpreter.js';
import { isoText } from './iso-text.js';

const TESTS: Readonly<Record<ScalarKind, TypeTest>> = {
  string: (value) => typeof value === 'string',
  boolean: (value) => typeof value === 'boolean',
  bigint: (value) => typeof value === 'bigint',
  number: (value) => Number.isFinite(value),
  date: isDate,
};

export const scalarInterpreter: TypeInterpreter<ScalarType> = { test: ({ kind }) => TESTS[kind] };

export const dateWriter: WriterInterpreter<ScalarType> = () => (value) => isoText(value as Date);

export const bigintWriter: WriterInterpreter<ScalarType> = () => String;
