import type { TypeByKind } from '../../declaration/model/value-model.js';
import type { TypeInterpreter } from '../kit/type-interpreter.js';
import { isUpload } from './upload.js';

export const fileInterpreter: TypeInterpreter<TypeByKind['file']> = { test: () => isUpload };
