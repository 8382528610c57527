export { eitherOf } from './either/either-of.js';
export { Upload, type UploadInit } from './file/upload.js';
export { recordOf } from './record/record-of.js';
export type { BindingResult } from './result/binding-result.js';
export { resultOf } from './result/result-of.js';
export { tupleOf } from './tuple/tuple-of.js';
export { unionOf } from './union/union-of.js';
