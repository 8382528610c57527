import type { TypeByKind } from '../../declaration/model/value-model.js';
import type { TypeEmitter } from '../kit/type-emitter.js';
import { isUpload } from './upload.js';

export const fileEmitter: TypeEmitter<TypeByKind['file']> = {
  mismatch: (_type, value, { code }) => `!${code.ref(isUpload)}(${value})`,
};
