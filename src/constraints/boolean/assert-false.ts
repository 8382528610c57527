import { defineBuiltIn } from '../kit/define-built-in.js';

/** The boolean is false. Null and absent pass. */
export const AssertFalse = defineBuiltIn({
  name: 'AssertFalse',
  accepts: ['boolean'],
  message: 'must be false',
  prepare: () => ({
    test: (value: boolean) => !value,
    jsonSchema: () => ({ const: false }),
    exactSchema: true,
    sql: (column) => `NOT ${column}`,
  }),
});
