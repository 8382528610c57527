export { EnumNamePattern } from './enum-name-pattern.js';
export { EnumSubset } from './enum-subset.js';
export type { EnumOptions } from './look-up.js';
export type { EnumLike, MemberOf } from './members.js';
export { ValueOfEnum } from './value-of-enum.js';
