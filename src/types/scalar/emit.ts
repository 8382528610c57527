import { isDate } from '../../binding/shapes.js';
import type { ScalarKind, ScalarType } from '../../declaration/model/value-model.js';
import type { Code } from '../../engine/code/code.js';
import type { TypeEmitter } from '../kit/type-emitter.js';

const MISMATCHES: Readonly<Record<ScalarKind, (value: string, code: Code) => string>> = {
  string: (value) => `typeof ${value} !== "string"`,
  boolean: (value) => `typeof ${value} !== "boolean"`,
  bigint: (value) => `typeof ${value} !== "bigint"`,
  number: (value) => `!Number.isFinite(${value})`,
  date: (value, code) => `!${code.ref(isDate)}(${value})`,
};

export const scalarEmitter: TypeEmitter<ScalarType> = {
  mismatch: ({ kind }, value, { code }) => MISMATCHES[kind](value, code),
};
