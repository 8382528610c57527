import type { ScalarType } from '../../declaration/model/value-model.js';
import type { TypeWriter } from '../kit/type-writer.js';
import { isoText } from './iso-text.js';

export const writeDate: TypeWriter<ScalarType> = (_type, value, { code }) => `${code.ref(isoText)}(${value})`;

export const writeBigInt: TypeWriter<ScalarType> = (_type, value) => `String(${value})`;
