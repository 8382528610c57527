export { AssertFalse } from './assert-false.js';
export { AssertTrue } from './assert-true.js';
