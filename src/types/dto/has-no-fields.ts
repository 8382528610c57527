import { isOpaque } from '../../binding/shapes.js';
import { isDto } from '../../declaration/record/recorded.js';
import { isUpload } from '../file/upload.js';

/** Whether the keys of this object, which is not a plain one, cannot be read as the fields of a class. */
export function hasNoFields(value: object): boolean {
  return Array.isArray(value) || isUpload(value) || (isOpaque(value) && !isDto(value.constructor));
}
