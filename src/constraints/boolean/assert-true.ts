import { defineBuiltIn } from '../kit/define-built-in.js';

/** The boolean is true. Null and absent pass. */
export const AssertTrue = defineBuiltIn({
  name: 'AssertTrue',
  accepts: ['boolean'],
  message: 'must be true',
  prepare: () => ({
    test: (value: boolean) => value,
    jsonSchema: () => ({ const: true }),
    exactSchema: true,
    sql: (column) => column,
  }),
});
