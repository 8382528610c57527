import { defineBuiltIn } from '../kit/define-built-in.js';

/** The key is present. Null is allowed. */
export const Present = defineBuiltIn({
  name: 'Present',
  message: 'must be present',
  prepare: () => ({ refusesAbsent: true, exactSchema: true, sql: () => 'TRUE' }),
});
