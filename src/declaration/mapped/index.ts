export { IntersectionType } from './intersection-type.js';
export type { MappedTypeOptions } from './mapping.js';
export { OmitType } from './omit-type.js';
export { PartialType } from './partial-type.js';
export { PickType } from './pick-type.js';
export type { DeepPartial } from '../typing/deep-partial.js';
