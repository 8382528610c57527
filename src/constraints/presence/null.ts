import { defineBuiltIn } from '../kit/define-built-in.js';

/** The value is null or absent. */
export const Null = defineBuiltIn({
  name: 'Null',
  message: 'must be null',
  prepare: () => ({ presence: () => false, jsonSchema: () => ({ not: {} }), exactSchema: true, sql: () => 'FALSE' }),
});
