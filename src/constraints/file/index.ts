export { FileSize } from './file-size.js';
export { FileType } from './file-type.js';
