export { Length } from './length.js';
export { Size } from './size.js';
export type { SizeBounds } from './size-rule.js';
export { UniqueElements } from './unique-elements.js';
