export { AllOf } from './all-of.js';
export { AnyOf } from './any-of.js';
export { constrained } from './constrained.js';
export { Each } from './each.js';
export { Keys } from './keys.js';
export { Not } from './not.js';
