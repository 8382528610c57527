export { Assert } from './assert.js';
export { Conforms } from './conforms.js';
export type { UserConstraint } from './user-rule.js';
export { ValidatedBy } from './validated-by.js';
